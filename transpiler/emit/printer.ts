/** Lines of statements, or a function. */
export type Section = string | FunctionSection;

export interface FunctionSection {
  /** Whole lines. */
  readonly comments: string;
  readonly name: string;
  readonly returnType?: string;
  readonly body: readonly Section[];
}

export type Printer = (sections: readonly Section[]) => string;

/**
 * For code that goes straight to the bundler, and so needs no indenting. Loading ts-morph would
 * take longer than all the rest of compiling a small program.
 */
export const printForBundling: Printer = (sections) =>
  sections
    .map((section) =>
      typeof section === "string"
        ? `${section}\n`
        : `function ${section.name}() {\n${printForBundling(section.body)}}\n`,
    )
    .join("");
