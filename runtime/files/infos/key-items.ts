import type { Field } from "../../data/field.js";
import { Numeric } from "../../data/numeric.js";
import type { Text } from "../../data/text.js";
import { integerOf } from "../../decimal/decimal.js";
import { Fault } from "../../fault.js";
import { FileFailure } from "../conditions.js";
import { INFOS_CONDITION } from "./conditions.js";
import type { Match } from "./entries.js";
import { HIGHEST_NUMBER, NONE } from "./layout.js";
import { isLateral, type KeySearch, type Motion, type Route } from "./navigator.js";
import type { KeyDeclaration, Path, SoughtKey } from "./options.js";

/** An item that holds keys, with the items for their lengths and occurrence numbers. */
export class KeyItem {
  readonly duplicates: boolean;
  private readonly text: Text;
  private readonly length: Numeric<string> | number;
  private readonly occurrence: Field | undefined;

  constructor({ key, length, duplicates = false, occurrence }: KeyDeclaration) {
    this.text = key.share();
    this.length = length ?? this.text.length;
    this.duplicates = duplicates;
    this.occurrence = occurrence;
  }

  search(match: Match, byOccurrence = true): KeySearch {
    const { bytes, offset } = this.text;
    const length = this.currentLength();
    if (!(length >= 0 && length <= this.text.length)) {
      throw new FileFailure(INFOS_CONDITION.invalidKeyLength);
    }
    const occurrence = byOccurrence ? this.currentOccurrence() : NONE;
    return { bytes, offset, length, match, occurrence };
  }

  /** The longest key of a main index that is made now. A length not yet set means the item's. */
  longestKey(): number {
    return this.currentLength() || this.text.length;
  }

  /** Where the item starts in a record area, if it is part of that. */
  offsetIn({ storage, start, length }: Text): number | undefined {
    const offset = this.text.start - start;
    return this.text.storage === storage && offset >= 0 && offset < length ? offset : undefined;
  }

  setLength(length: number): void {
    if (typeof this.length !== "number") this.length.set(length);
  }

  /** An alphanumeric item holds the number as a numeric one of its size would. */
  setOccurrence(number: number): void {
    const item = this.occurrence;
    if (item instanceof Numeric) item.set(number);
    else item?.set(String(number).padStart(item.length, "0").slice(-item.length));
  }

  private currentLength(): number {
    return typeof this.length === "number" ? this.length : integerOf(this.length);
  }

  private currentOccurrence(): number {
    const item = this.occurrence;
    if (!item) return NONE;
    const number = item instanceof Numeric ? integerOf(item) : Number(item.text());
    return number >= 1 ? Math.min(Math.floor(number), HIGHEST_NUMBER) : NONE;
  }
}

/** What a statement with neither motion nor keys is about. */
export type DefaultRoute = Motion | "first key";

/** The items of a RECORD KEY clause. Any other field serves as a key of its whole length. */
export class KeyItems {
  readonly first: KeyItem;
  private readonly items = new Map<Field, KeyItem>();

  constructor(keys: readonly (Field | KeyDeclaration)[]) {
    for (const key of keys) {
      const declaration = isField(key) ? { key } : key;
      this.items.set(declaration.key, new KeyItem(declaration));
    }
    if (keys.length === 0) throw new Fault("an INFOS file needs a key");
    [this.first] = this.items.values();
  }

  get anyHasDuplicates(): boolean {
    return [...this.items.values()].some(({ duplicates }) => duplicates);
  }

  of(key: SoughtKey | undefined): KeyItem {
    if (!key) return this.first;
    const field = isField(key) ? key : "generic" in key ? key.generic : key.approximate;
    return this.items.get(field) ?? new KeyItem({ key: field });
  }

  /** The item that is told of the key that a statement reached. */
  lastOf({ keys }: Path): KeyItem {
    return this.of(keys?.at(-1));
  }

  route({ move, keys }: Path, byDefault: DefaultRoute, byOccurrence = true): Route {
    if (keys?.length) {
      if (isLateral(move)) throw new Fault(`keys cannot follow the motion "${move}"`);
      const searches = keys.map((key) => this.of(key).search(matchOf(key), byOccurrence));
      return { motion: move, keys: searches };
    }
    const motion = move ?? byDefault;
    if (motion !== "first key") return { motion, keys: [] };
    return { motion: undefined, keys: [this.first.search("exact", byOccurrence)] };
  }

  /** A WRITE needs a key even after a motion. */
  routeToWrite(path: Path): Route {
    const route = this.route(path, "first key");
    return route.keys.length > 0 ? route : { ...route, keys: [this.first.search("exact")] };
  }
}

/** A group's members can have any name, so only a method tells a field from a plain object. */
function isField(key: SoughtKey | KeyDeclaration): key is Field {
  return typeof (key as Partial<Field>).share === "function";
}

function matchOf(key: SoughtKey): Match {
  if (isField(key)) return "exact";
  return "generic" in key ? "generic" : "approximate";
}
