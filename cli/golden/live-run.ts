// `--record`: the operator works the program once, and what they typed becomes the case's input.
import type { Buffer } from "node:buffer";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { isatty } from "node:tty";
import { STDIN } from "../../runtime/console/streams.js";
import { wordsOf } from "../../runtime/environment/command-line.js";
import { CommandFailure, EXIT } from "../failure.js";
import { findSource } from "../source-files.js";
import { CASE_FILE, readCase, readJson } from "./case-file.js";
import { type Circumstances, Execution } from "./execution.js";
import type { GoldenOptions } from "./options.js";

/** What the live run needs to know of the terminal. The size is left out: a case has its own. */
const TERMINAL = /^(TERM|COLORTERM|LANG|LC_ALL|LC_CTYPE|ICTERM)$/;
const SCREEN_SIZE = { ICLINES: "24", ICCOLUMNS: "80" };

export async function recordLive(
  folder: string,
  options: GoldenOptions,
  scratch: string,
  circumstances: Circumstances,
): Promise<void> {
  const path = join(folder, CASE_FILE);
  const isNew = createCase(folder, options);
  try {
    const { clock = new Date().toISOString().slice(0, 19) } = readCase(folder, NO_INPUT);
    const testCase = readCase(folder, { ...NO_INPUT, clock });
    const execution = new Execution(testCase, scratch, circumstances);
    await execution.prepare();
    const [key, bytes] = runAtTerminal(execution);
    if (bytes?.length) writeFileSync(join(folder, key), bytes);
    const input = bytes?.length ? { [key]: { file: key } } : {};
    writeCase(path, { ...(readJson(path) as object), clock, ...NO_INPUT, ...input });
  } catch (error) {
    if (isNew) rmSync(path);
    throw error;
  }
}

const NO_INPUT = { keys: undefined, stdin: undefined };

function writeCase(path: string, contents: object): void {
  writeFileSync(path, `${JSON.stringify(contents, undefined, 2)}\n`);
}

/** False if it is there already. */
function createCase(folder: string, { program, switches }: GoldenOptions): boolean {
  const path = join(folder, CASE_FILE);
  if (existsSync(path)) {
    if (program === undefined && switches === undefined) return false;
    throw new CommandFailure(
      `${path} exists; leave out --program and --switches to record it anew`,
    );
  }
  if (program === undefined) {
    throw new CommandFailure(`${path} does not exist; name a program with --program`, EXIT.usage);
  }
  const fromCase = (it: string): string => relative(folder, it).replaceAll(sep, "/") || ".";
  const words = switches === undefined ? undefined : wordsOf(switches);
  const isCopyPath = (index: number): boolean =>
    /^(-C|--copy-path)$/.test(words?.[index - 1] ?? "");
  const contents = {
    program: fromCase(findSource(program)),
    switches: words?.map((word, index) => (isCopyPath(index) ? fromCase(word) : word)),
  };
  mkdirSync(folder, { recursive: true });
  writeCase(path, contents);
  return true;
}

/** Gives what the program was fed: keys from a terminal, or else standard input. */
function runAtTerminal(execution: Execution): ["keys" | "stdin", Buffer | undefined] {
  const { args, cwd, env } = execution.launchOf(execution.testCase.main);
  const keys = join(execution.folder, "typed");
  const terminal = Object.entries(process.env).filter(([name]) => TERMINAL.test(name));
  const input = isatty(STDIN) ? undefined : readFileSync(STDIN);
  if (!input && !process.stdout.isTTY) {
    throw new CommandFailure("keys can be recorded only while the output goes to the terminal");
  }
  const { error, signal } = spawnSync(process.execPath, args, {
    cwd,
    env: { ...Object.fromEntries(terminal), ...SCREEN_SIZE, ...env, ICTS_RECORD_KEYS: keys },
    input,
    stdio: [input ? "pipe" : "inherit", "inherit", "inherit"],
  });
  if (signal) throw new CommandFailure(`the program was killed by ${signal}; nothing is recorded`);
  if (error && (error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  return input ? ["stdin", input] : ["keys", existsSync(keys) ? readFileSync(keys) : undefined];
}
