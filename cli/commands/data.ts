import type { Command } from "commander";
import { withUtilityCommands } from "../data/commands.js";
import { withTextCommands } from "../data/text/commands.js";

export function withDataCommands(data: Command): Command {
  data.description("load, unload, check and repair data files");
  withUtilityCommands(data);
  withTextCommands(data);
  return data;
}
