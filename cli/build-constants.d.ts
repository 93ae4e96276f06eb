// scripts/build.js fills these in.
declare const VERSION: string;
declare const COMPILER_HASH: string;
