import { fileStores } from "../../store/file-stores.js";
import { newestHeader, readHeaderCopies } from "../../store/header.js";
import { propertiesOf } from "../infos/database.js";

/** From the header alone, since an exclusive user keeps every opener out. */
export function isRelative(path: string, stores = fileStores): boolean {
  const connection = stores.connect(path, { access: "observer", readOnly: true });
  try {
    const header = newestHeader(readHeaderCopies(connection.disk));
    return header !== undefined && propertiesOf(header.attributes).organization === "relative";
  } finally {
    connection.close();
  }
}
