import { error, type Problem } from "./diagnostic.js";

// Codes 6000-6099: VXCOBOL and INFOS.

export const databaseVerb = (verb: string): Problem =>
  error(
    6001,
    `${verb} is a DG/DBMS statement, and DG/DBMS is not supported`,
    "Move the data to INFOS or indexed files, and use their statements.",
  );

export const usageNotInDialect = (usage: string, instead?: string): Problem =>
  error(6002, `VXCOBOL has no USAGE ${usage}`, instead && `Use ${instead}.`);

export const keysAfterMotion = (motion: string): Problem =>
  error(6003, `keys cannot follow ${motion}`, "Only UP, DOWN and STATIC can have a key series.");

export const badWritePath = (phrase: string): Problem =>
  error(
    6004,
    `WRITE cannot take ${phrase}`,
    "It goes UP, DOWN or STATIC, and then by exact keys, of which the last is the new one.",
  );

export const badDelimiter = (): Problem =>
  error(6005, "DELIMITER takes characters, or the code of one from 0 to 255");

export const outOfRange = (phrase: string, least: number, most: number): Problem =>
  error(6006, `${phrase} goes from ${least} to ${most}`);
