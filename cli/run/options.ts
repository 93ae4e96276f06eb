import type { Command } from "commander";
import { withCompilerSwitches } from "../compiler-switches.js";

export function withRunOptions(command: Command): Command {
  return withCompilerSwitches(command)
    .description("transpile a program and run it")
    .argument("<source>", "the main program")
    .argument("[args...]", "program switches such as /A/B, then its arguments");
}
