import { parse } from "node:path";

const TOOLS = ["run", "reorg", "sort", "create", "check", "stat", "fixup", "pack", "whohas"];

/** Run through a link named for one of ICOBOL's tools, the command is that tool: `icsort` is "sort". */
export function linkedTool(command: string): string | undefined {
  const name = parse(command).name.toLowerCase();
  return TOOLS.find((tool) => name === `ic${tool}`);
}
