// Markup is made only by the `markup` tag, which escapes everything put into it that is not markup.
import { escapeMarkup } from "../markup.js";

export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === "object") return content.map(render).join("");
  return content === false || content === undefined ? "" : escapeMarkup(String(content));
}

export function markup(pieces: TemplateStringsArray, ...contents: Content[]): Markup {
  const unindented = pieces.map((piece) => piece.replace(/\n\s*/g, "\n"));
  return new Markup(
    unindented.reduce((text, piece, at) => text + render(contents[at - 1]) + piece),
  );
}

export function separated(contents: readonly Content[], separator: string): Content {
  return contents.map((content, index) => [index > 0 && separator, content]);
}
