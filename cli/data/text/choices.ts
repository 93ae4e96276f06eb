// `--use`: which of several descriptions of the same bytes a record has.
import { type DataItem, dimensions, lineage } from "../../../transpiler/semantics/model/data.js";
import { CommandFailure, EXIT } from "../../failure.js";

export interface Choice {
  /** Whether it was named with no condition. */
  always: boolean;
  /** It applies where any of these holds. */
  readonly conditions: { readonly field: DataItem; readonly values: readonly string[] }[];
}

interface Request {
  readonly name: string;
  readonly field?: string;
  readonly values: readonly string[];
  found: boolean;
}

function refuse(problem: string): never {
  throw new CommandFailure(`--use: ${problem}`, EXIT.usage);
}

function itemsUnder(item: DataItem): DataItem[] {
  return [item, ...item.children.flatMap(itemsUnder)];
}

export class Choices {
  private readonly requests: Request[];

  /** Each of `written` is `NAME` or `NAME:FIELD=VALUE,VALUE...`. */
  constructor(
    written: readonly string[],
    private readonly records: readonly DataItem[],
  ) {
    this.requests = written.map((text) => {
      const match = /^([^:=]+)(?::([^=]+)=(.*))?$/s.exec(text);
      if (!match) refuse(`${text} is neither NAME nor NAME:FIELD=VALUE`);
      const [name, field] = [match[1], match[2]].map((it) => it?.trim().toUpperCase());
      return { name, field, values: match[3]?.split(",") ?? [], found: false };
    });
  }

  of(item: DataItem, hasRivals: boolean): Choice | undefined {
    const requests = this.requests.filter(({ name }) => name === item.name);
    if (requests.length === 0 || (!hasRivals && item.parent)) return undefined;
    const choice: Choice = { always: false, conditions: [] };
    for (const request of requests) {
      const { field, values } = request;
      request.found = true;
      if (field === undefined) choice.always = true;
      else choice.conditions.push({ field: this.fieldNear(item, field), values });
    }
    return choice;
  }

  checkAllFound(): void {
    const lost = this.requests.find(({ found }) => !found);
    if (lost) refuse(`${lost.name} is not a record, a redefined item or a redefinition`);
  }

  /** The field of that name in the smallest group around the item that has one. */
  private fieldNear(item: DataItem, name: string): DataItem {
    const scopes = [...lineage(item).toReversed(), ...this.records];
    const field = scopes.flatMap(itemsUnder).find((it) => it.name === name && !it.children[0]);
    if (!field) refuse(`there is no elementary item named ${name}`);
    const tables = dimensions(item).filter((table) => table !== item);
    if (dimensions(field).every((table) => tables.includes(table))) return field;
    refuse(`${name} is in a table that does not hold ${item.name}`);
  }
}
