// scripts/build.js fills these in.
declare const VERSION: string;
declare const COMPILER_HASH: string;
/** Where launcher.ts finds main.ts. */
declare const COMMANDS_MODULE: string;
