import {
  compareKeys,
  type FileAttributes,
  type KeyAttributes,
} from "../../../runtime/files/keyed/attributes.js";
import type { FileKey } from "../../../transpiler/semantics/model/files.js";
import { isConstant } from "../../../transpiler/semantics/model/values.js";
import { CommandFailure } from "../../failure.js";
import type { KeyedType } from "../files/records.js";
import type { Description } from "./description.js";
import { charactersOf } from "./layout.js";

function keyAttributes({ root, plus, also, table, suppress, ...key }: FileKey): KeyAttributes {
  return {
    segments: [root, ...plus].map(({ item }) => ({ offset: item.offset, length: item.size })),
    also: also.map(({ item }) => item.offset),
    occurs: table?.occurs && { count: table.occurs.most, span: table.size },
    duplicates: key.duplicates ?? false,
    descending: key.descending ?? false,
    upperCase: key.upperCase ?? false,
    suppress:
      suppress && isConstant(suppress) ? charactersOf(suppress, 1).charCodeAt(0) : undefined,
  };
}

/** The attributes that the layout's own program would create the file with. */
export function declaredAttributes(type: KeyedType, { file, size }: Description): FileAttributes {
  const [primary, ...alternates] = file?.organization === type ? file.keys.map(keyAttributes) : [];
  if (type === "indexed" && !primary) {
    throw new CommandFailure(
      "a new indexed file needs keys. Make it with icts data create, " +
        "or give a program that has its SELECT as the layout",
    );
  }
  return {
    organization: type,
    least: file?.sizes.varying ? file.sizes.least : size,
    most: size,
    deletesPhysically: file?.deletion === "physical",
    keys: primary ? [primary, ...alternates.sort(compareKeys)] : [],
  };
}
