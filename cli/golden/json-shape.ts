// Checks hand-written JSON against the shape that it should have, and says where it does not.
import { didYouMean } from "../../transpiler/diagnostics/spelling.js";
import { CommandFailure } from "../failure.js";

/** Returns the value in its checked form. `at` names it in a message, such as `masks[0].in`. */
export type Shape<Value> = (value: unknown, at: string) => Value;

export function refuse(at: string, problem: string): never {
  throw new CommandFailure(`${at ? `"${at}"` : "it"} ${problem}`);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export const text: Shape<string> = (value, at) =>
  typeof value === "string" ? value : refuse(at, "must be a string");

/** What the system can take as a path, an argument or a variable. */
export const word: Shape<string> = (value, at) =>
  text(value, at).includes("\0") ? refuse(at, "cannot hold a NUL") : text(value, at);

export const name: Shape<string> = (value, at) => word(value, at) || refuse(at, "cannot be empty");

export const seconds: Shape<number> = (value, at) =>
  typeof value === "number" && value > 0 ? value : refuse(at, "must be a number of seconds");

export const ordinal: Shape<number> = (value, at) =>
  Number.isInteger(value) && Number(value) > 0
    ? Number(value)
    : refuse(at, "must be a whole number from 1 up");

export function listOf<Element>(element: Shape<Element>): Shape<Element[]> {
  return (value, at) =>
    Array.isArray(value)
      ? value.map((item, index) => element(item, `${at}[${index}]`))
      : refuse(at, "must be a list in [ ]");
}

export function tableOf<Element>(element: Shape<Element>): Shape<Record<string, Element>> {
  return (value, at) => {
    if (!isObject(value)) refuse(at, "must be an object in { }");
    const entries = Object.entries(value).map(([key, item]) => [
      key,
      element(item, `${at}.${key}`),
    ]);
    return Object.fromEntries(entries) as Record<string, Element>;
  };
}

type Members = Readonly<Record<string, Shape<unknown>>>;

/** Every member is optional. `guesses` leads from words that people try to the right ones. */
export function objectOf<Shapes extends Members>(
  members: Shapes,
  guesses: Readonly<Record<string, keyof Shapes & string>> = {},
): Shape<{ [Key in keyof Shapes]?: ReturnType<Shapes[Key]> }> {
  const keys = Object.keys(members);
  const hintFor = (key: string): string =>
    (Object.hasOwn(guesses, key) ? `Did you mean ${guesses[key]}?` : didYouMean(key, keys)) ??
    `The keys are ${keys.join(", ")}.`;
  return (value, at) => {
    if (!isObject(value)) refuse(at, "must be an object in { }");
    const entries = Object.entries(value).map(([key, item]) => {
      const path = at ? `${at}.${key}` : key;
      if (!keys.includes(key)) refuse(path, `is not a known key. ${hintFor(key)}`);
      return [key, members[key](item, path)];
    });
    return Object.fromEntries(entries);
  };
}
