import type { Source } from "./field.js";
import type { Group } from "./group.js";
import { defaultValue } from "./initial-values.js";
import type { Category, Defaults, ElementaryShape, GroupShape, Shape } from "./shape.js";
import { copyStorage, lastingStorage, type Storage } from "./storage.js";

export type InitializedCategory = Exclude<Category, "index">;

export interface InitializePhrases {
  readonly withFiller?: boolean;
  /** The categories whose items go back to their VALUE. */
  readonly toValue?: "all" | readonly InitializedCategory[];
  readonly replacing?: Readonly<Partial<Record<InitializedCategory, Source>>>;
  /** Whether the items that neither phrase reaches get spaces or zero. */
  readonly toDefault?: boolean;
}

type Visit = (shape: ElementaryShape, offset: number) => void;

/** INITIALIZE of a group. For an elementary item it is a plain `set`. */
export function initialize(group: Group, phrases?: InitializePhrases): void {
  if (phrases) return initializeEach(group, phrases);
  const { storage, start, length } = group.raw();
  const shape = group.$shape;
  const { image, spans } = (shape.defaults ??= defaultsOf(shape));
  for (let index = 0; index < spans.length && spans[index] < length; index += 2) {
    const from = spans[index];
    copyStorage(image, from, storage, start + from, Math.min(spans[index + 1], length) - from);
  }
}

function initializeEach(group: Group, phrases: InitializePhrases): void {
  const { storage, start, length } = group.raw();
  forEachItem(group.$shape, 0, phrases.withFiller ?? false, (shape, at) => {
    if (at < length) initializeItem(shape, storage, start + at, phrases);
  });
}

function initializeItem(
  shape: ElementaryShape,
  storage: Storage,
  start: number,
  { toValue, replacing, toDefault }: InitializePhrases,
): void {
  const category = shape.category as InitializedCategory;
  const item = shape.view(storage, start);
  const replacement = replacing?.[category];
  if (shape.value !== undefined && (toValue === "all" || toValue?.includes(category))) {
    item.setUnedited(shape.value);
  } else if (replacement !== undefined) {
    item.set(replacement);
  } else if (toDefault || !(toValue || replacing)) {
    item.set(defaultValue(category));
  }
}

function forEachItem(shape: Shape, offset: number, withFiller: boolean, visit: Visit): void {
  if (shape.kind === "elementary") {
    if (shape.category !== "index") visit(shape, offset);
  } else if (shape.kind === "table") {
    for (let index = 0; index < shape.most; index++) {
      forEachItem(shape.element, offset + index * shape.element.size, withFiller, visit);
    }
  } else {
    for (const member of shape.members) {
      if (member.redefines || (!withFiller && member.filler && !hasMembers(member.shape))) {
        continue;
      }
      forEachItem(member.shape, offset + member.offset, withFiller, visit);
    }
  }
}

function hasMembers(shape: Shape): boolean {
  return shape.kind === "table" ? hasMembers(shape.element) : shape.kind === "group";
}

function defaultsOf(group: GroupShape): Defaults {
  const storage = lastingStorage(group.size, 0);
  const spans: number[] = [];
  forEachItem(group, 0, false, (shape, offset) => {
    shape.view(storage, offset).set(defaultValue(shape.category));
    if (spans.at(-1) === offset) spans[spans.length - 1] += shape.size;
    else spans.push(offset, offset + shape.size);
  });
  return { image: storage, spans };
}
