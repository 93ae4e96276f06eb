import { RUNTIME_MODULE } from "../transpiler/emit/module.js";
import { quote } from "../transpiler/emit/literals.js";
import { camelCase, Names } from "../transpiler/emit/names.js";
import type { Unit } from "./application.js";

/** The module that starts an application. `moduleOf` says where each unit is imported from. */
export function entryModule(
  units: readonly Unit[],
  main: Unit,
  moduleOf: (unit: Unit) => string,
): string {
  const names = new Names();
  const run = names.runtime("runApplication");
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
  return [
    `import { ${run} } from "${RUNTIME_MODULE}";`,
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
