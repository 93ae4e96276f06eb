// Every export of these modules is a builtin, under the name that generated programs import.
export * from "./host-commands.js";
export * from "./infos-status-text.js";
export * from "./interrupts.js";
export * from "./keyboard.js";
export * from "./screen-dialogs.js";
export * from "./screen-windows.js";
export * from "./system-calls.js";
export * from "./termination.js";
