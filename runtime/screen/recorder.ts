import { closeSync, openSync, writeSync } from "node:fs";
import { CharacterSet } from "../console/character-set.js";
import { Fault } from "../fault.js";
import type { ScreenImage } from "./image.js";
import { endScriptLine, formatKeystrokes, TIME_OUT } from "./key-script.js";
import type { Key } from "./keys.js";

/** A recording can hold passwords. */
const OWNER_ONLY = 0o600;

/** Writes the keys of a run to ICTS_RECORD_KEYS and its screens to ICTS_RECORD_SCREENS. */
export class Recorder {
  private readonly characters = new CharacterSet();
  private readonly keys = openRecording("ICTS_RECORD_KEYS");
  private readonly screens = openRecording("ICTS_RECORD_SCREENS");
  private accepts = 0;
  private timeOuts = 0;
  private line = "";

  constructor(private readonly image: ScreenImage) {}

  /** The program has begun to wait for the operator. Each wait's keys get a line of their own. */
  noteAccept(): void {
    const { row, column } = this.image;
    this.endLine();
    this.writeScreen(`accept ${++this.accepts}, cursor at line ${row + 1} column ${column + 1}`);
  }

  /** Time-outs are counted, since a program may poll the keyboard thousands of times. */
  noteKey(key: Key): void {
    if (key === TIME_OUT) {
      this.timeOuts++;
      return;
    }
    this.writeTimeOuts();
    this.writeKeys(key, 1);
  }

  close(): void {
    this.endLine();
    this.writeScreen("end");
    for (const file of [this.keys, this.screens]) if (file !== undefined) closeSync(file);
  }

  private writeTimeOuts(): void {
    if (this.timeOuts > 0) this.writeKeys(TIME_OUT, this.timeOuts);
    this.timeOuts = 0;
  }

  private writeKeys(key: Key, count: number): void {
    if (this.keys !== undefined) this.line += formatKeystrokes({ key, count }, this.characters);
  }

  private endLine(): void {
    this.writeTimeOuts();
    if (this.keys !== undefined && this.line) writeSync(this.keys, endScriptLine(this.line));
    this.line = "";
  }

  private writeScreen(title: string): void {
    if (this.screens === undefined) return;
    let text = `== ${title}\n`;
    for (let row = 0; row < this.image.rows; row++) {
      const line = this.characters.toUnicode(this.image.rowText(row)).replace(/ +$/, "");
      if (line !== "") text += `${String(row + 1).padStart(2, "0")}|${line}\n`;
    }
    writeSync(this.screens, text);
  }
}

function openRecording(variable: string): number | undefined {
  const path = process.env[variable];
  try {
    return path ? openSync(path, "w", OWNER_ONLY) : undefined;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Fault(`cannot write ${path}, which ${variable} names (${code})`);
  }
}
