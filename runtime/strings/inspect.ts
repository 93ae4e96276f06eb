import type { Field } from "../data/field.js";
import type { Numeric } from "../data/numeric.js";
import type { Storage } from "../data/storage.js";
import { type Text, textValue } from "../data/text.js";
import { activeSettings } from "../program/run-unit.js";
import { dialectOf, type ProgramSettings } from "../settings.js";
import { countByte, findByte } from "./byte-search.js";
import {
  type Bounds,
  endOf,
  inspected,
  keepChanges,
  operandOf,
  replacementOf,
  startOf,
} from "./inspected.js";
import { find, matchesAt, type Pattern, writeString } from "./patterns.js";

/** What a phrase matches. Exactly one of these is given. */
interface Sought extends Bounds {
  readonly characters?: true;
  readonly all?: Pattern;
  readonly leading?: Pattern;
  readonly first?: Pattern;
}

type OneOf<Key extends keyof Sought> = { [Each in Key]: Required<Pick<Sought, Each>> }[Key];

export type TallyingPhrase = Bounds &
  OneOf<"characters" | "all" | "leading"> & { readonly count: Numeric<string> };

export type ReplacingPhrase = Bounds &
  OneOf<"characters" | "all" | "leading" | "first"> & { readonly by: Pattern };

type Phrase = Sought & { readonly by?: Pattern };

/** One phrase at work on one item. Positions are in the item's buffer. */
class Matcher {
  /** Undefined for CHARACTERS. */
  readonly pattern: string | undefined;
  readonly size: number;
  private readonly firstByte: number;
  readonly replacement: string | undefined;
  readonly isLeading: boolean;
  readonly isFirst: boolean;
  readonly start: number;
  end: number;
  matches = 0;

  constructor(text: Text, phrase: Phrase) {
    const sought = phrase.all ?? phrase.leading ?? phrase.first;
    this.pattern = sought === undefined ? undefined : operandOf(sought);
    this.size = this.pattern === undefined ? 1 : this.pattern.length;
    this.firstByte = this.pattern ? this.pattern.charCodeAt(0) : -1;
    this.replacement = phrase.by === undefined ? undefined : replacementOf(phrase.by, this.size);
    this.isLeading = phrase.leading !== undefined;
    this.isFirst = phrase.first !== undefined;
    this.start = startOf(text, phrase.after);
    this.end = endOf(text, phrase.before);
  }

  isAt(bytes: Uint8Array, at: number): boolean {
    if (at < this.start || at >= this.end) return false;
    if (this.pattern === undefined) return true;
    if (bytes[at] !== this.firstByte) return false;
    return this.size === 1 || matchesAt(bytes, at, this.end, this.pattern);
  }

  take(bytes: Uint8Array, at: number): void {
    this.matches++;
    if (this.replacement !== undefined) writeString(bytes, at, this.replacement, this.size);
    if (this.isFirst) this.end = 0;
  }

  /** With no other phrase to compete, it can leap from match to match. */
  runAlone(storage: Storage): number {
    const { bytes } = storage;
    const { pattern } = this;
    const leaps = pattern !== undefined && !this.isLeading;
    for (let at = this.start; ; at += this.size) {
      if (leaps) at = find(storage, at, this.end, pattern);
      if (!this.isAt(bytes, at)) return this.matches;
      this.take(bytes, at);
    }
  }
}

/** At each position the first phrase that matches takes the characters, and no other sees them. */
function runTogether(text: Text, phrases: readonly Phrase[]): Matcher[] {
  const matchers = phrases.map((phrase) => new Matcher(text, phrase));
  const { bytes, offset, length } = text;
  for (let at = offset; at < offset + length;) {
    let winner: Matcher | undefined;
    for (let index = 0; index < matchers.length; index++) {
      const matcher = matchers[index];
      if (!winner && matcher.isAt(bytes, at)) winner = matcher;
      else if (matcher.isLeading && at >= matcher.start) matcher.end = 0;
    }
    winner?.take(bytes, at);
    at += winner ? winner.size : 1;
  }
  return matchers;
}

/** The byte of a phrase that is only ALL of one character, which most are; otherwise -1. */
function soleByte({ all, before, after }: Phrase): number {
  if (all === undefined || before !== undefined || after !== undefined) return -1;
  const pattern = operandOf(all);
  return pattern.length === 1 ? pattern.charCodeAt(0) : -1;
}

function countAlone(text: Text, phrase: Phrase): number {
  const { storage, offset, length } = text;
  const sought = soleByte(phrase);
  if (sought < 0) return new Matcher(text, phrase).runAlone(storage);
  return countByte(storage.view, offset, offset + length, sought);
}

function replaceAlone(text: Text, phrase: ReplacingPhrase): void {
  const { storage, offset, length } = text;
  const sought = soleByte(phrase);
  if (sought < 0) return void new Matcher(text, phrase).runAlone(storage);
  const replacement = replacementOf(phrase.by, 1).charCodeAt(0);
  const { view } = storage;
  const end = offset + length;
  for (let at = offset; (at = findByte(view, at, end, sought)) < end; at++) {
    view.setUint8(at, replacement);
  }
}

// Looking a dialect up by name takes as long as inspecting a short item.
let lastSettings: ProgramSettings | undefined;
let lastClears = false;

function clearsTally(): boolean {
  const settings = activeSettings();
  if (settings !== lastSettings) {
    lastSettings = settings;
    lastClears = dialectOf(settings).inspectClearsTally;
  }
  return lastClears;
}

/** INSPECT TALLYING. In ANSI 74 the counts start from zero; elsewhere they are added to. */
export function inspectTallying(subject: Field | string, ...phrases: TallyingPhrase[]): void {
  const text = typeof subject === "string" ? textValue(subject) : inspected(subject);
  const clears = clearsTally();
  if (phrases.length === 1) {
    const matches = countAlone(text, phrases[0]);
    if (clears) phrases[0].count.set(matches);
    else phrases[0].count.add(matches);
    return;
  }
  tallyTogether(text, phrases, clears);
}

function tallyTogether(text: Text, phrases: readonly TallyingPhrase[], clears: boolean): void {
  const matchers = runTogether(text, phrases);
  if (clears) for (const { count } of phrases) count.set(0);
  phrases.forEach(({ count }, index) => count.add(matchers[index].matches));
}

/** INSPECT REPLACING. */
export function inspectReplacing(subject: Field, ...phrases: ReplacingPhrase[]): void {
  const text = inspected(subject);
  if (phrases.length === 1) replaceAlone(text, phrases[0]);
  else runTogether(text, phrases);
  keepChanges(subject, text);
}

/** INSPECT TALLYING ... REPLACING: both in turn, with every subscript evaluated beforehand. */
export function inspect(
  subject: Field,
  phrases: {
    readonly tallying: readonly TallyingPhrase[];
    readonly replacing: readonly ReplacingPhrase[];
  },
): void {
  inspectTallying(subject, ...phrases.tallying);
  inspectReplacing(subject, ...phrases.replacing);
}
