import { Buffer } from "node:buffer";
import { FileFailure } from "../conditions.js";
import { INFOS_CONDITION } from "./conditions.js";
import type { Definition } from "./subindexes.js";

// The 16-bit subindex definition packet of AOS INFOS.

const SIZE = 16;
const AT = { nodeSize: 2, keyLength: 5, partialLength: 7, flags: 10 };
/** Older programs declare the packet without its last four bytes, which hold nothing. */
const SIZE_USED = 12;
const DUPLICATES = 2048;
const NO_SUBINDEXES = 16384;

export function definitionIn(packet: Buffer): Definition {
  if (packet.length < SIZE_USED || packet[AT.keyLength] === 0) {
    throw new FileFailure(INFOS_CONDITION.invalidPacket);
  }
  const flags = packet.readUInt16BE(AT.flags);
  return {
    nodeSize: packet.readUInt16BE(AT.nodeSize),
    keyLength: packet[AT.keyLength],
    partialLength: packet[AT.partialLength],
    allowsDuplicates: (flags & DUPLICATES) !== 0,
    allowsSubindexes: (flags & NO_SUBINDEXES) === 0,
  };
}

export function packetOf(definition: Definition): Buffer {
  const { allowsDuplicates, allowsSubindexes } = definition;
  const packet = Buffer.alloc(SIZE);
  packet.writeUInt16BE(definition.nodeSize, AT.nodeSize);
  packet[AT.keyLength] = definition.keyLength;
  packet[AT.partialLength] = definition.partialLength;
  const flags = (allowsDuplicates ? DUPLICATES : 0) | (allowsSubindexes ? 0 : NO_SUBINDEXES);
  packet.writeUInt16BE(flags, AT.flags);
  return packet;
}
