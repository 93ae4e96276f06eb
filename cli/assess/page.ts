// The report as one HTML page that needs no other file.
import { createHash } from "node:crypto";
import { counted } from "../counted.js";
import { graphOf } from "./graph.js";
import { type Content, Markup, markup, separated } from "./html.js";
import { SCRIPT, STYLE } from "./page-assets.js";
import {
  type Call,
  type FileReport,
  formatPlace,
  type Place,
  type Problem,
  PROBLEM_KINDS,
  type ProgramReport,
  type Report,
  STATES,
  writes,
} from "./report.js";
import { fileTitle, headline, reachOf } from "./summary.js";

export function formatPage(report: Report, title: string): string {
  return new Page(report).render(title).text;
}

const digest = (text: string): string =>
  `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

const line = (label: string, items: readonly Content[]): Content =>
  items.length > 0 && markup`<p><span class="soft">${label}</span> ${separated(items, ", ")}</p>`;

function placeTable(places: readonly Place[]): Markup {
  const rows = places.map(
    (it) => markup`<tr><td>${formatPlace(it)}</td><td><code>${it.text}</code></td></tr>`,
  );
  return markup`<table class="places">${rows}</table>`;
}

class Page {
  private readonly links: ReadonlyMap<string, Markup>;

  constructor(private readonly report: Report) {
    this.links = new Map(
      report.programs.map(({ path, name }, at) => [path, markup`<a href="#p${at}">${name}</a>`]),
    );
  }

  render(title: string): Markup {
    const { report } = this;
    const { programs, problems, files } = report;
    // The browser is told to load nothing, and to run nothing but our own script.
    const policy = `default-src 'none'; style-src ${digest(STYLE)}; script-src ${digest(SCRIPT)}`;
    const states = Object.entries(STATES).map(([state, meaning]) => {
      const { length } = programs.filter((it) => it.state === state);
      return markup`<div class="${state}"><b>${length} ${state}</b>${meaning}</div>`;
    });
    const problemsThat = (block: boolean): Content => {
      const rows = problems.flatMap((it, at) =>
        it.blocks.length > 0 === block ? this.problem(it, at) : [],
      );
      return rows.length > 0 ? rows : markup`<p class="soft">Nothing.</p>`;
    };
    return markup`<!doctype html>
      <html lang="en"><head><meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${policy}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Assessment of ${title}</title><style>${new Markup(STYLE)}</style></head>
      <body><nav><a href="#problems">Problems</a><a href="#calls">Calls</a><a href="#files">Files</a><a href="#programs">Programs</a>
      <input type="search" placeholder="Filter" aria-label="Filter" hidden></nav>
      <main><h1>Assessment of ${title}</h1><p class="soft">${headline(report)}</p>
      <div class="states">${states}</div>
      <h2 id="problems">What blocks programs</h2>${problemsThat(true)}
      <h2>What to look at</h2>${problemsThat(false)}
      <h2 id="calls">Calls</h2>
      <p class="soft">A thin arrow is a CALL, a thick blue one a CALL PROGRAM, and a dashed one a name held in
      a data item. An arrow to a frame leads to each program in it. ←12 stands for the arrows from twelve callers.
      Point at a program to see its neighbours.</p>${graphOf(report)}
      <h2 id="files">Files</h2>
      <table class="files"><tr><th>File</th><th>Organization</th><th>Written by</th><th>Read by</th></tr>
      ${files.map((it) => this.file(it))}</table>
      <h2 id="programs">Programs</h2>${programs.map((it, at) => this.program(it, at))}
      </main><script>${new Markup(SCRIPT)}</script></body></html>
    `;
  }

  private linksTo(paths: readonly string[]): Content[] {
    return [...new Set(paths)].map((path) => this.links.get(path));
  }

  private problem(problem: Problem, index: number): Markup {
    const { kind, code, summary, advice, programs, blocks, holdsUp, places } = problem;
    const state =
      blocks.length === 0 ? "review" : kind === "missing-program" ? "incomplete" : "blocked";
    return markup`<details class="row" id="q${index}">
      <summary><span class="tag ${state}">${PROBLEM_KINDS[kind].title}</span><span>${summary} <span class="soft">${code}</span></span><span class="end">${reachOf(problem)}</span></summary>
      <div>${advice && markup`<p>${advice}</p>`}
      ${line(blocks.length > 0 ? "Blocks" : "In", this.linksTo(programs))}
      ${line("Holds up", this.linksTo(holdsUp))}${placeTable(places)}</div></details>`;
  }

  private file(file: FileReport): Markup {
    const readers = file.uses.filter(({ access }) => access.includes("read"));
    const cells = [file.uses.filter(writes), readers].map(
      (uses) => markup`<td>${separated(this.linksTo(uses.map((it) => it.program)), ", ")}</td>`,
    );
    return markup`<tr class="row"><td>${fileTitle(file)}</td><td>${file.organization}</td>${cells}</tr>`;
  }

  private program(program: ProgramReport, index: number): Markup {
    const { name, path, state, lines, copybooks, unreachable } = program;
    const { problems, calls, files } = this.report;
    const own = problems.flatMap((it, at) => {
      const title = PROBLEM_KINDS[it.kind].title;
      return it.programs.includes(path)
        ? markup`<li>${title}: <a href="#q${at}">${it.summary}</a></li>`
        : [];
    });
    const targets = (kind: Call["kind"]): Content[] =>
      calls
        .filter((call) => call.from === path && call.kind === kind)
        .map(({ to, name, certain }) => [
          to ? this.links.get(to) : `${name} (missing)`,
          !certain && "?",
        ]);
    const callers = calls.filter(({ to }) => to === path).map(({ from }) => from);
    const uses = files.flatMap((file) =>
      file.uses
        .filter((use) => use.program === path)
        .map(({ access }) => `${fileTitle(file)} (${access.join(", ") || "not used"})`),
    );
    const totals = [
      own.length > 0 && counted(own.length, "problem"),
      unreachable.length > 0 && counted(unreachable.length, "unreachable paragraph"),
      counted(lines, "line"),
    ];
    return markup`<details class="row" id="p${index}">
      <summary><span class="tag ${state}">${state}</span><b>${name}</b><span class="soft">${path}</span><span class="end">${totals.filter(Boolean).join(", ")}</span></summary>
      <div>${own.length > 0 && markup`<ul>${own}</ul>`}
      ${line("Calls", targets("call"))}${line("Chains to", targets("chain"))}
      ${line("Reached from", this.linksTo(callers))}${line("Files", uses)}${line("Copybooks", copybooks)}
      ${unreachable.length > 0 && [markup`<h3>Unreachable paragraphs</h3>`, placeTable(unreachable.map((it) => it.place))]}
      </div></details>`;
  }
}
