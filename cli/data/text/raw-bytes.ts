// How bytes that are no value of their field are written down, so that they come back the same.
import { Buffer } from "node:buffer";
import { counted } from "../../counted.js";
import { Misfit } from "./cells.js";

const HEXADECIMAL = /^X'((?:[\dA-F]{2})+)'$/i;

function figuratives(space: number): [name: string, byte: number][] {
  return [
    ["SPACES", space],
    ["LOW-VALUES", 0],
    ["HIGH-VALUES", 0xff],
  ];
}

export function hexadecimal(bytes: Buffer): string {
  return `X'${bytes.toString("hex").toUpperCase()}'`;
}

export function isHexadecimal(text: string): boolean {
  return HEXADECIMAL.test(text);
}

export function showBytes(bytes: Buffer, space: number): string {
  const filled = figuratives(space).find(([, fill]) => bytes.every((byte) => byte === fill));
  return filled?.[0] ?? hexadecimal(bytes);
}

/** The bytes that `showBytes` would give this text for. Undefined for any other text. */
export function readBytes(text: string, size: number, space: number): Buffer | Misfit | undefined {
  if (!/^[A-Z]/i.test(text)) return undefined;
  const filled = figuratives(space).find(([name]) => name === text.toUpperCase());
  if (filled) return Buffer.alloc(size, filled[1]);
  const digits = HEXADECIMAL.exec(text)?.[1];
  if (digits === undefined) return undefined;
  const bytes = Buffer.from(digits, "hex");
  if (bytes.length === size) return bytes;
  return new Misfit(`has ${counted(bytes.length, "byte")}, and the field has ${size}`);
}
