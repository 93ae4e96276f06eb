import type { Command } from "commander";
import { UTILITIES } from "./catalogue.js";

/** The utilities have ICOBOL's switches, which they read themselves. */
export function withUtilityCommands(data: Command): void {
  for (const [name, { summary, load }] of Object.entries(UTILITIES)) {
    data
      .command(name)
      .description(summary)
      .helpOption(false)
      .addHelpText("after", `\n"icts data ${name} -h" lists its switches.`)
      .allowUnknownOption()
      .allowExcessArguments()
      .action(async () => {
        const args = process.argv.slice(process.argv.indexOf(name, 2) + 1);
        const { runUtility } = await import("./utility.js");
        const { interruptibly } = await import("../interruption.js");
        const utility = await load();
        const work = (): number => runUtility(name, utility, args);
        process.exitCode = args.includes("-") ? work() : interruptibly(work);
      });
  }
}
