import test, { type ExecutionContext } from "ava";
import {
  type KeySpot,
  ModelDatabase,
  ModelIndex,
  type ModelPath,
  type ModelRecord,
  newSubindex,
} from "../../../testing/infos-model.js";
import { inProgram } from "../../../testing/programs.js";
import { seededRandom } from "../../../testing/random.js";
import { scratchPath } from "../../../testing/stores.js";
import { field } from "../../data/declarations.js";
import { comp, numeric, text } from "../../data/layouts.js";
import { checkStore } from "../../store/maintenance.js";
import { auditDatabase } from "./audit.js";
import { databasePath } from "./index-files.js";
import { infosFile } from "./infos-file.js";
import type { Motion } from "./navigator.js";
import { openIndex } from "./opening.js";
import type { Path } from "./options.js";

const LEVELS = 3;
const KEY_LENGTH = 3;
const VERTICAL: Motion[] = ["static", "static", "up", "down", "down"];
const LATERAL: Motion[] = ["forward", "backward", "up forward", "up backward", "down forward"];

/** One SELECT of an index, with the model of that index. Each verb gives what both then show. */
function declareUser(folder: string, name: string, database: ModelDatabase, seed: number) {
  const random = seededRandom(seed);
  const area = field(text("X(6)"));
  const [size, partial, status] = [field(numeric("9")), field(text("XX")), field(text("XX"))];
  const feedback = field(comp("9(9)"));
  const into = field(text("X(4)"));
  const items = [true, false, true].map((duplicates) => ({
    key: field(text(`X(${KEY_LENGTH})`)),
    length: field(numeric("9", { value: KEY_LENGTH })),
    occurrence: field(numeric("9(4)")),
    duplicates,
  }));
  const file = infosFile({
    assign: `${folder}/${name},c=n`,
    database: `${folder}/data,c=n`,
    access: "dynamic",
    levels: LEVELS,
    record: area,
    recordLength: size,
    keys: items,
    partialRecord: partial,
    feedback,
    status,
  });
  const model = new ModelIndex(database, newSubindex(KEY_LENGTH, true, true), LEVELS);
  const letters = (count: number) =>
    Array.from({ length: count }, () => random.pick([..."aaab\0\xff"])).join("");

  function choosePath(writes = false): [Path, ModelPath] {
    if (!writes && random.chance(0.4)) {
      const move = random.pick([...VERTICAL, ...LATERAL, "forward"] as const);
      return [{ move }, { move, keys: [] }];
    }
    const move = random.chance(0.4) ? random.pick(VERTICAL) : undefined;
    const keys = items.slice(0, random.pick(move ? [1, 1, 1, 2] : [1, 2, 2, 3])).map((item) => {
      const text = letters(random.pick([1, 1, 1, 2, 2, 3]));
      const occurrence = random.chance(0.1) ? random.below(6) : 0;
      const match = random.pick(
        writes ? ["exact"] : (["exact", "generic", "approximate"] as const),
      );
      item.key.set(text);
      item.length.set(text.length);
      item.occurrence.set(occurrence);
      const sought = match === "exact" ? item.key : { [match]: item.key };
      return { sought, text, occurrence, match };
    });
    const path = { move, keys: keys.map(({ sought }) => sought) } as Path;
    return [path, { move, keys } as ModelPath];
  }

  const choosePosition = () => random.pick([undefined, undefined, "fix", "retain"] as const);
  const recordNumbered = (number: number) =>
    database.records().find((record) => record.number === number) ?? "99";

  /** Sets the items of a WRITE or REWRITE. */
  function chooseOutput() {
    const suppress = random.pick([undefined, undefined, "data", "partial", "both"] as const);
    const data = letters(1 + random.below(6));
    area.set(data);
    size.set(data.length);
    partial.set(letters(2));
    const number = random.below(database.lastRecord + 2);
    feedback.set(number);
    const options = { suppress, inverted: random.chance(0.25), position: choosePosition() };
    const hasData = suppress !== "data" && suppress !== "both";
    const recordOf = (): ModelRecord | string | undefined => {
      if (!hasData) return undefined;
      return options.inverted ? recordNumbered(number) : model.newRecord(data);
    };
    const newPartial = suppress === "partial" || suppress === "both" ? undefined : partial.text();
    return { options, data, hasData, recordOf, newPartial };
  }

  /** Runs a verb that needs a key, and that leaves the position unless told to fix it. */
  function onKey(path: ModelPath, position: string | undefined, verb: (spot: KeySpot) => string) {
    const spot = model.keyAt(path);
    if (typeof spot === "string") return spot;
    const result = verb(spot);
    if (position === "fix" && (result === "00" || result === "96")) model.fix(spot);
    return result;
  }

  /** Each gives the status that the model expects, then pairs of what is and what should be. */
  const verbs: Record<string, () => [string, ...[unknown, unknown][]]> = {
    write() {
      const [path, modelPath] = choosePath(true);
      const { options, recordOf, newPartial } = chooseOutput();
      const item = items[modelPath.keys.length - 1];
      file.write(area, { ...path, ...options });
      const spot = model.add(modelPath, item.duplicates, recordOf);
      if (typeof spot === "string") return [spot];
      spot.key.partial = newPartial;
      if (options.position === "fix") model.fix(spot);
      const repeats = model.twins(spot).length > 1;
      const number = options.inverted ? feedback.toNumber() : (spot.key.record?.number ?? 0);
      return [
        repeats ? "02" : "00",
        [item.occurrence.toNumber(), repeats ? spot.key.occurrence : 0],
        [feedback.toNumber(), number],
      ];
    },
    read() {
      const [path, modelPath] = choosePath();
      const position = choosePosition();
      const suppress = random.pick([undefined, undefined, undefined, "data", "both"] as const);
      partial.set("??");
      file.read({ ...path, position, suppress });
      const isStarted = model.unread && (path.move === "forward" || path.move === "backward");
      let spot = isStarted ? model.locate({ keys: [] }) : "";
      if (typeof spot === "string") spot = model.locate(modelPath);
      if (typeof spot === "string") return [spot];
      if (!spot.key && path.move !== "down" && suppress !== "both") return ["99"];
      if (position !== "retain") model.fix(spot);
      if (!spot.key) return ["00"];
      const { key } = spot;
      const record = suppress ? undefined : key.record;
      const twins = model.twins(spot as KeySpot);
      const isLast = key === twins.at(path.move?.endsWith("backward") ? 0 : -1);
      const isMissing = suppress ? suppress === "data" && !key.partial : !record;
      return [
        key.deleted || record?.deleted ? "96" : isMissing ? "23" : isLast ? "00" : "02",
        [record && area.text().slice(0, size.toNumber()), record?.data],
        [partial.text(), suppress === "both" ? "??" : (key.partial ?? "\0\0")],
        [feedback.toNumber(), key.record?.number ?? 0],
      ];
    },
    rewrite() {
      const [path, modelPath] = choosePath();
      const { options, data, hasData, recordOf, newPartial } = chooseOutput();
      file.rewrite(area, { ...path, ...options });
      return [
        onKey(modelPath, options.position, ({ key }) => {
          if (hasData && key.record && options.inverted) return "22";
          const record = key.record ?? recordOf();
          if (typeof record === "string") return record;
          if (record && hasData && !options.inverted) record.data = data;
          key.record = record;
          key.partial = newPartial ?? key.partial;
          return key.deleted || (hasData && record?.deleted) ? "96" : "00";
        }),
      ];
    },
    delete() {
      const [path, modelPath] = choosePath();
      const logical = random.pick([undefined, undefined, "local", "global", "both"] as const);
      file.delete({ ...path, logical });
      return [
        onKey(modelPath, undefined, (spot) => {
          const { key } = spot;
          if (!logical) return model.remove(spot);
          if (logical === "global" && !key.record) return "23";
          if (logical !== "global") key.deleted = true;
          if (logical !== "local" && key.record) key.record.deleted = true;
          return "00";
        }),
      ];
    },
    undelete() {
      const [path, modelPath] = choosePath();
      const logical = random.pick([undefined, "local", "global"] as const);
      const position = choosePosition();
      file.undelete({ ...path, logical, position });
      return [
        onKey(modelPath, position, ({ key }) => {
          const parts = [logical !== "global" && key, logical !== "local" && key.record];
          const marked = parts.flatMap((part) => (part && part.deleted ? [part] : []));
          for (const part of marked) part.deleted = false;
          return marked.length > 0 ? "00" : "23";
        }),
      ];
    },
    start() {
      const [path, { keys }] = choosePath(true);
      const relation = random.pick(["=", ">", ">=", "<"] as const);
      file.start(relation, path.keys?.[0] as never);
      return [model.start(relation, keys[0])];
    },
    retrieve() {
      const [path, { move, keys }] = choosePath();
      const what = random.pick(["key", "highKey", "status"] as const);
      const position = choosePosition();
      file.retrieve(what, { ...path, position, into });
      let spot = model.locate({ move, keys: keys.map((key) => ({ ...key, occurrence: 0 })) });
      if (typeof spot === "string") return [spot];
      if (what === "highKey") {
        if (spot.key?.child) spot = { subindex: spot.key.child, above: spot as KeySpot };
        spot = { ...spot, key: spot.subindex.keys.at(-1) };
      }
      const { key } = spot;
      if (!key) return [what === "highKey" ? "10" : "99"];
      if (position ? position === "fix" : what !== "status") model.fix(spot);
      const repeats = model.twins(spot as KeySpot).length > 1;
      const flags = [key.deleted, repeats, false, key.record?.deleted ?? false];
      if (what === "status") return ["00", [into.text(), flags.map(Number).join("")]];
      const { length, occurrence } = items[Math.max(keys.length - 1, 0)];
      return [
        "00",
        [into.text().slice(0, length.toNumber()), key.text],
        [occurrence.toNumber(), repeats ? key.occurrence : 0],
      ];
    },
    define() {
      const [path, modelPath] = choosePath();
      const [allowDuplicates, allowSubindexes] = [random.chance(0.5), random.chance(0.8)];
      const [keyLength, position] = [random.pick([2, 3]), choosePosition()];
      const definition = { keyLength, partialLength: 2, allowDuplicates, allowSubindexes };
      file.defineSubindex({ ...path, ...definition, position });
      const child = newSubindex(keyLength, allowDuplicates, allowSubindexes);
      return [onKey(modelPath, position, (spot) => model.attach(spot, child))];
    },
    link() {
      const move = random.pick(["static", "up", "backward"] as const);
      const [destination, modelPath] = choosePath();
      const position = choosePosition();
      file.linkSubindex({ source: { move }, destination, position });
      return [
        onKey(modelPath, position, (spot) => {
          const source = model.keyAt({ move, keys: [] });
          if (typeof source === "string") return source;
          return source.key.child ? model.attach(spot, source.key.child) : "99";
        }),
      ];
    },
    expunge() {
      const [path, modelPath] = choosePath();
      const position = choosePosition();
      file.expungeSubindex({ ...path, position });
      return [onKey(modelPath, position, (spot) => model.detach(spot))];
    },
  };

  /** The model starts at the front of the main index, and knows nothing of a first DOWN. */
  function reopen() {
    file.close();
    file.open("i-o");
    file.read({ move: "down" });
    model.fix({ subindex: model.main });
  }
  return { file, status, verbs, reopen };
}

const MIX = `write write write write write write read read read read read rewrite delete delete
  undelete undelete start retrieve retrieve define define link link expunge`.split(/\s+/);

function compareWithModel(t: ExecutionContext, seed: number, outcomes: Set<string>) {
  const folder = scratchPath(t, "");
  const database = new ModelDatabase();
  const random = seededRandom(seed);
  inProgram(
    () => {
      const users = ["one", "two"].map((name, at) =>
        declareUser(folder, name, database, seed + at),
      );
      return () => {
        users.forEach(({ file }, at) => file.open("output", { inversion: at > 0 }));
        for (const { reopen } of users) reopen();
        for (let step = 0; step < 3000; step++) {
          const { verbs, status, reopen } = users[Number(random.chance(0.25))];
          if (random.chance(0.002)) reopen();
          const verb = random.pick(MIX);
          const [expected, ...pairs] = verbs[verb]();
          outcomes.add(`${verb} ${expected}`);
          for (const [is, should] of [[status.text(), expected], ...pairs]) {
            if (is !== should) t.is(is, should, `seed ${seed}, step ${step}: ${verb}`);
          }
        }
        for (const { file } of users) file.close();
      };
    },
    { dialect: "vx" },
  );
  const index = openIndex(`${folder}/one`);
  const audit = index.database.store.read(() => auditDatabase(index.database));
  index.close();
  t.like(audit, {
    flaws: [],
    subindexes: database.subindexes().length,
    keys: database.keys().length,
    records: database.records().length,
    deletedRecords: database.records().filter(({ deleted }) => deleted).length,
  });
  t.like(checkStore(databasePath(`${folder}/data`)), { problems: [] });
}

test("seeded random verbs on two indexes of a database agree with a tree in memory", (t) => {
  const outcomes = new Set<string>();
  for (let seed = 1; seed <= Number(process.env.SEEDS ?? 4); seed++) {
    compareWithModel(t, seed * 10, outcomes);
  }
  const wanted = MIX.map((verb) => `${verb} 00`).concat("read 02", "read 96", "delete 02");
  t.deepEqual(
    wanted.filter((outcome) => !outcomes.has(outcome)),
    [],
  );
});
