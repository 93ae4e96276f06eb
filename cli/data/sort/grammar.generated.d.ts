import type { CompiledRules } from "nearley";

declare const grammar: CompiledRules;
export default grammar;
