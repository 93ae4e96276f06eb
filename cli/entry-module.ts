import { builtinExport } from "../runtime/builtins/table.js";
import { RUNTIME_MODULE } from "../transpiler/emit/module.js";
import { quote } from "../transpiler/emit/literals.js";
import { camelCase, Names } from "../transpiler/emit/names.js";
import { withContained } from "../transpiler/semantics/model/program.js";
import type { Unit } from "./application.js";

/** The module that starts an application. `moduleOf` says where each unit is imported from. */
export function entryModule(
  units: readonly Unit[],
  main: Unit,
  moduleOf: (unit: Unit) => string,
): string {
  const names = new Names();
  const run = names.runtime("runApplication");
  const builtins = builtinsOf(units, names);
  const variable = (unit: Unit): string =>
    names.of(unit, `${camelCase(unit.name, "program")}Program`);
  const isSingle = (unit: Unit): boolean => unit.analysis.programs.length === 1;
  const imports = units.map(
    (unit) =>
      `import ${isSingle(unit) ? "" : "* as "}${variable(unit)} from ${quote(moduleOf(unit))};`,
  );
  const programs = units
    .filter((unit) => unit !== main || !isSingle(unit))
    .map(
      (unit) => `    ${isSingle(unit) ? variable(unit) : `...Object.values(${variable(unit)})`},`,
    );
  programs.push(...builtins.map((builtin) => `    ${builtin},`));
  return [
    `import { ${[...names.imports.keys()].sort().join(", ")} } from "${RUNTIME_MODULE}";`,
    ...imports,
    "",
    `process.exitCode = ${run}({`,
    `  main: ${variable(main)}${isSingle(main) ? "" : ".default"},`,
    ...(programs.length > 0 ? ["  programs: [", ...programs, "  ],"] : []),
    "  args: process.argv.slice(2),",
    "});",
    "",
  ].join("\n");
}

/** The builtins that the programs name, or all of them if one has a name in a data item. */
function builtinsOf(units: readonly Unit[], names: Names): string[] {
  const programs = units.flatMap(({ analysis }) => analysis.programs.flatMap(withContained));
  const called = programs.flatMap(({ calls }) => calls.map(({ name }) => name));
  if (called.includes(undefined)) return [`...${names.runtime("allBuiltins")}()`];
  const exported = new Set(called.flatMap((name) => builtinExport(name ?? "") ?? []));
  return [...exported].sort().map((name) => names.runtime(name));
}
