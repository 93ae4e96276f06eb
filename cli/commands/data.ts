import type { Command } from "commander";

export function withDataCommands(data: Command): Command {
  data.description("load, unload, check and repair data files");
  return data;
}
