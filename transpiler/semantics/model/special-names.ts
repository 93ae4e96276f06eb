import type { Named } from "./data.js";

export interface Alphabet extends Named {
  readonly kind: "alphabet";
  /** For a list of literals: the characters of each position in turn, every byte included. */
  readonly definition: "native" | "ebcdic" | readonly string[];
}

export interface CharacterClass extends Named {
  readonly kind: "class";
  readonly members: readonly { readonly first: string; readonly last?: string }[];
}

export type SpecialSymbol =
  | Alphabet
  | CharacterClass
  | (Named &
      (
        | { readonly kind: "switch"; readonly switchName: string }
        | { readonly kind: "switchStatus"; readonly switchName: string; readonly on: boolean }
        | { readonly kind: "device"; readonly device: string }
        | { readonly kind: "channel"; readonly channel: number }
        | { readonly kind: "symbolic"; readonly character: string }
      ));
