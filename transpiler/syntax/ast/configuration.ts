import type { Literal, Name } from "./expressions.js";

export interface CharacterRange {
  readonly first: Literal;
  readonly last?: Literal;
  readonly also?: readonly Literal[];
}

export type SpecialName =
  | {
      readonly kind: "switch";
      readonly switchName: string;
      readonly mnemonic?: Name;
      readonly statuses: readonly { readonly on: boolean; readonly name: Name }[];
    }
  | { readonly kind: "device"; readonly device: string; readonly name: Name }
  | { readonly kind: "channel"; readonly channel: number; readonly name: Name }
  | {
      readonly kind: "alphabet";
      readonly name: Name;
      readonly definition: "native" | "ebcdic" | readonly CharacterRange[];
    }
  | {
      readonly kind: "symbolic";
      readonly names: readonly Name[];
      readonly positions: readonly Literal[];
      readonly alphabet?: Name;
    }
  | { readonly kind: "class"; readonly name: Name; readonly members: readonly CharacterRange[] }
  | { readonly kind: "currency"; readonly sign: Literal & { readonly kind: "string" } }
  | { readonly kind: "decimalComma" };
