import type { Command } from "commander";
import { withTextCommands } from "../data/text/commands.js";

export function withDataCommands(data: Command): Command {
  data.description("load, unload, check and repair data files");
  withTextCommands(data);
  return data;
}
