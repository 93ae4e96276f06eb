import { IndentationText, Project, type StatementStructures, StructureKind } from "ts-morph";
import type { Printer, Section } from "./printer.js";

let project: Project | undefined;

/** Builds a module as one tree of ts-morph structures. It is for the source that people keep. */
export const printStructures: Printer = (sections) => {
  project ??= new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: { indentationText: IndentationText.TwoSpaces },
  });
  const file = project.createSourceFile("module.ts", { statements: structuresOf(sections) });
  const text = file.getFullText();
  project.removeSourceFile(file);
  // The printer adds a blank line of its own after a function, and opens even an empty one.
  return text.replace(/\n{3,}/g, "\n\n").replace(/(: \w+ \{)\n *\}$/gm, "$1}");
};

/** Sections stand a blank line apart. */
function structuresOf(sections: readonly Section[]): (string | StatementStructures)[] {
  return sections.map((section, index) => {
    if (typeof section === "string") return index > 0 ? `\n${section}` : section;
    return {
      kind: StructureKind.Function,
      name: section.name,
      returnType: section.returnType,
      leadingTrivia: (writer) => {
        if (index > 0) writer.blankLineIfLastNot();
        writer.write(section.comments);
      },
      statements: structuresOf(section.body),
    };
  });
}
