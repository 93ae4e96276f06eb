import { EBCDIC_TO_ASCII } from "../../runtime/ebcdic.js";
import * as problems from "../diagnostics/data-problems.js";
import { outOfRange } from "../diagnostics/vxcobol-problems.js";
import type { Report } from "../diagnostics/diagnostic.js";
import type { CharacterRange, SpecialName } from "../syntax/ast/configuration.js";
import type { Literal, Name } from "../syntax/ast/expressions.js";
import { FIGURATIVE_CHARACTERS } from "./constants.js";
import type { Named } from "./model/data.js";
import type { Alphabet, CharacterClass } from "./model/special-names.js";
import type { Symbols } from "./symbols.js";

const CHANNELS = 12;

export interface SpecialNames {
  readonly classes: CharacterClass[];
  currency?: string;
  decimalComma?: boolean;
}

const ALL_CHARACTERS = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code));

/** Contained programs share their container's SPECIAL-NAMES. */
const named = ({ text, origin }: Name): Named => ({ name: text, origin, global: true });

export function declareSpecialNames(
  clauses: readonly SpecialName[],
  symbols: Symbols,
  report: Report,
): SpecialNames {
  const result: SpecialNames = { classes: [] };
  // A symbolic character can name an alphabet that is defined after it.
  const isSymbolic = (clause: SpecialName): number => Number(clause.kind === "symbolic");
  for (const clause of clauses.toSorted((a, b) => isSymbolic(a) - isSymbolic(b))) {
    switch (clause.kind) {
      case "switch": {
        const { switchName, mnemonic, statuses } = clause;
        const owner = mnemonic && ({ kind: "switch", switchName, ...named(mnemonic) } as const);
        if (owner) symbols.declare(owner);
        for (const { name, on } of statuses) {
          symbols.declare({
            kind: "switchStatus",
            switchName,
            on,
            qualifier: owner,
            ...named(name),
          });
        }
        break;
      }
      case "channel":
        if (clause.channel < 1 || clause.channel > CHANNELS) {
          report(clause.name.origin, outOfRange("CHANNEL", 1, CHANNELS));
        }
        symbols.declare({ ...clause, ...named(clause.name) });
        break;
      case "device":
        symbols.declare({ ...clause, ...named(clause.name) });
        break;
      case "alphabet": {
        const { name, definition: written } = clause;
        const definition =
          typeof written === "string" ? written : positionsOf(written, name, report);
        symbols.declare({ kind: "alphabet", definition, ...named(name) });
        break;
      }
      case "symbolic":
        declareSymbolicCharacters(clause, symbols, report);
        break;
      case "class": {
        const members = clause.members.map(({ first, last }) => ({
          first: charactersOf(first, last !== undefined, report),
          last: last && charactersOf(last, true, report),
        }));
        const characterClass: CharacterClass = { kind: "class", members, ...named(clause.name) };
        symbols.declare(characterClass);
        result.classes.push(characterClass);
        break;
      }
      case "currency":
        if (/^[^0-9ABCDPRSVXZa-z *+\-,.;()"=/]$/.test(clause.sign.value)) {
          result.currency = clause.sign.value;
        } else {
          report(clause.sign.origin, problems.badCurrencySign());
        }
        break;
      case "decimalComma":
        result.decimalComma = true;
    }
  }
  return result;
}

function charactersOf(literal: Literal, single: boolean, report: Report): string {
  if (literal.kind === "figurative") return FIGURATIVE_CHARACTERS[literal.name];
  const characters =
    literal.kind === "string" ? literal.value : ALL_CHARACTERS[Number(literal.text) - 1];
  if (characters && (!single || characters.length === 1)) return characters;
  report(literal.origin, problems.badCharacter());
  return "\0";
}

function positionsOf(entries: readonly CharacterRange[], name: Name, report: Report): string[] {
  const positions = entries.flatMap(({ first, last, also }) => {
    if (also) return [[first, ...also].map((it) => charactersOf(it, true, report)).join("")];
    if (!last) return [...charactersOf(first, false, report)];
    const [from, to] = [first, last].map((end) => charactersOf(end, true, report).charCodeAt(0));
    const range = ALL_CHARACTERS.slice(Math.min(from, to), Math.max(from, to) + 1);
    return from <= to ? range : range.reverse();
  });
  const listed = positions.join("");
  if (new Set(listed).size < listed.length) {
    report(name.origin, problems.repeatedCharacter(name.text));
  }
  return [...positions, ...ALL_CHARACTERS.filter((character) => !listed.includes(character))];
}

function declareSymbolicCharacters(
  { names, positions, alphabet }: SpecialName & { kind: "symbolic" },
  symbols: Symbols,
  report: Report,
): void {
  if (names.length !== positions.length) {
    report(names[0].origin, problems.unevenSymbolicCharacters());
  }
  const codeSet = alphabet && symbols.resolve(alphabet, ["alphabet"], "an alphabet");
  names.forEach((name, index) => {
    const code = charactersOf(positions[index] ?? positions[0], true, report).charCodeAt(0);
    const character = characterAt(code, codeSet?.definition ?? "native");
    symbols.declare({ kind: "symbolic", character, ...named(name) });
  });
}

function characterAt(code: number, definition: Alphabet["definition"]): string {
  if (definition === "native") return ALL_CHARACTERS[code];
  if (definition === "ebcdic") return ALL_CHARACTERS[EBCDIC_TO_ASCII[code]];
  return (definition[code] ?? definition[definition.length - 1])[0];
}
