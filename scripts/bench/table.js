export const seconds = (result) => `${result.seconds.toFixed(2)} s`;
export const milliseconds = (result) => `${Math.round(result.seconds * 1000)} ms`;
export const megabytes = (result) =>
  Number.isNaN(result.megabytes) ? "" : `${Math.round(result.megabytes)} MB`;

/** Tables are Markdown, printed a row at a time as the figures come. */
export function printRow(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHeading(...cells) {
  console.log();
  printRow(...cells);
  console.log(`|-|${"-:|".repeat(cells.length - 1)}`);
}
