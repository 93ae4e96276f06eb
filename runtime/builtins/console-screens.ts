// The console builtins as the operator meets them when a program passes no arguments.
import { privileges } from "../environment/consoles.js";
import { CallFailure } from "./builtin.js";
import { allConsoles, ANY_CONSOLE, endConsole, sendMessage } from "./console-actions.js";
import { ask, showPage } from "./dialogue.js";

const STATES = { inactive: "inactive", active: "running", stopped: "stopped", pushed: "command" };

function showConsoles(title: string, notice = ""): void {
  const row = (...[number, state, user, pid, program]: (string | number)[]): string =>
    `${`${number}`.padStart(7)}  ${`${state}`.padEnd(9)}${`${user}`.padEnd(17)}${`${pid}`.padStart(8)}  ${program}`;
  const rows = allConsoles().map((it) =>
    row(it.number, STATES[it.state], it.user, it.pid, it.program),
  );
  showPage(title, [
    row("Console", "State", "User", "Process", "Program"),
    ...rows,
    ...(notice ? ["", notice] : []),
  ]);
}

export function statusScreen(): void {
  do showConsoles("Terminal status");
  while (ask("Enter to look again, ESC to leave:", 1) !== undefined);
}

/** Does something to the console whose number was typed, and says what came of it. */
function onConsole(typed: string, action: (number: number) => void): string {
  try {
    if (!/^\d+$/.test(typed)) return "That is not a console's number.";
    action(Number(typed));
    return "Done.";
  } catch (failure) {
    if (!(failure instanceof CallFailure)) throw failure;
    return `Console ${typed} is not logged on.`;
  }
}

export function endingScreen(kind: "abort" | "kill"): void {
  for (let notice = ""; ;) {
    showConsoles(kind === "abort" ? "Abort a program" : "End a console", notice);
    const typed = ask(`The console to ${kind}, or ESC to leave:`, 4);
    if (!typed) return;
    notice = onConsole(typed, (number) => endConsole(number, kind));
  }
}

export function messageScreen(): void {
  for (let notice = ""; ;) {
    showConsoles("Send a message", notice);
    const text = ask("Message:", 60);
    const typed = text && ask("To which console? Enter for all:", 4);
    if (!text || typed === undefined) return;
    notice = onConsole(typed || String(ANY_CONSOLE), (number) => sendMessage(number, { text }));
  }
}

export function controlScreen(): void {
  const commands = [
    { letter: "M", name: "message", privilege: "M", run: messageScreen },
    { letter: "A", name: "abort", privilege: "A", run: () => endingScreen("abort") },
    { letter: "K", name: "kill", privilege: "A", run: () => endingScreen("kill") },
  ].filter(({ privilege }) => privileges().includes(privilege));
  const offers = commands.map(({ letter, name }) => `${letter} ${name}, `).join("");
  for (;;) {
    showConsoles("Terminal control");
    const typed = ask(`${offers}ESC to leave:`, 1)?.toUpperCase();
    if (typed === undefined) return;
    commands.find(({ letter }) => letter === typed)?.run();
  }
}
