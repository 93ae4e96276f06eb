// The call graph as SVG.
import { type Drawing, type GraphEdge, type GraphNode, layOut } from "./graph-layout.js";
import { type Markup, markup } from "./html.js";
import type { Report } from "./report.js";

interface Look {
  readonly state: string;
  readonly title: string;
  readonly link: string;
}

/** A program's element is `p` and its position in the report; a problem's is `q` and its own. */
export function graphOf({ programs, calls, problems }: Report): Markup {
  const ids = new Map(programs.map(({ path }, index) => [path, `p${index}`]));
  const missing = [...new Set(calls.filter(({ to }) => to === null).map(({ name }) => name))];
  const nodes: GraphNode[] = [];
  const looks = new Map<string, Look>();
  programs.forEach(({ name, path, state }, index) => {
    nodes.push({ id: `p${index}`, label: name });
    looks.set(`p${index}`, { state, title: `${path}: ${state}`, link: `p${index}` });
  });
  missing.forEach((name, index) => {
    const link = `q${problems.findIndex((it) => it.subject === name && /program|call/.test(it.kind))}`;
    nodes.push({ id: `m${index}`, label: name });
    looks.set(`m${index}`, { state: "missing", title: `${name}: no source`, link });
  });
  const edges = calls.map(({ from, to, name, kind, certain }): GraphEdge => ({
    from: ids.get(from) ?? "",
    to: (to && ids.get(to)) ?? `m${missing.indexOf(name)}`,
    style: certain ? kind : `${kind} guessed`,
  }));

  const attributes = (id: string): Markup => {
    const { state, link } = looks.get(id) as Look;
    const near = edges.flatMap(({ from, to }) => (from === id ? to : to === id ? from : []));
    return markup`class="node ${state}" href="#${link}" data-id="${id}" data-near="${near.join(" ")}"`;
  };
  const { drawings, loose, hubs } = layOut(nodes, edges);
  const chips = (title: string, members: readonly GraphNode[]): Markup | false =>
    members.length > 0 &&
    markup`<h3>${title}</h3><p class="chips">${members.map(
      ({ id, label }) => markup`<a ${attributes(id)} title="${looks.get(id)?.title}">${label}</a>`,
    )}</p>`;
  const callers = new Set(edges.map(({ from }) => from));
  const others = loose.filter(({ id }) => !hubs.has(id));

  return markup`<div id="graph">
    <svg width="0" height="0" aria-hidden="true"><marker id="head" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0 8 4 0 8z"/></marker></svg>
    ${chips(
      "Called from many places",
      loose.filter(({ id }) => hubs.has(id)),
    )}
    <div class="drawings">${drawings.map((it) => svgOf(it, attributes, looks))}</div>
    ${chips(
      "Call only themselves or programs marked ←",
      others.filter(({ id }) => callers.has(id)),
    )}
    ${chips(
      "Neither call nor are called",
      others.filter(({ id }) => !callers.has(id)),
    )}
  </div>`;
}

function svgOf(
  { width, height, nodes, frames, arrows }: Drawing,
  attributes: (id: string) => Markup,
  looks: ReadonlyMap<string, Look>,
): Markup {
  const { round, ceil } = Math;
  const rectangle = (box: Drawing["frames"][number]): Markup =>
    markup`<rect x="${round(box.x)}" y="${round(box.y)}" width="${box.width}" height="${box.height}" rx="4"/>`;
  const lines = arrows.map(({ edges, points }) => {
    const ends = [edges[0].from, ...edges.map(({ to }) => to)].join(" ");
    return markup`<path class="arrow ${edges[0].style}" data-near="${ends}" d="${curveThrough(points)}"/>`;
  });
  const boxes = nodes.map((node) => {
    const [x, y] = [node.x + node.width / 2, node.y + node.height / 2].map(round);
    return markup`<a ${attributes(node.id)}><title>${looks.get(node.id)?.title}</title>${rectangle(node)}<text x="${x}" y="${y}">${node.label}</text></a>`;
  });
  return markup`<svg width="${ceil(width)}" height="${ceil(height)}" role="group" aria-label="Call graph">
    <g class="frames">${frames.map(rectangle)}</g>${lines}${boxes}
  </svg>`;
}

/** Level at each point. */
function curveThrough(points: Drawing["arrows"][number]["points"]): string {
  const at = (x: number, y: number): string => `${Math.round(x)} ${Math.round(y)}`;
  const curves = points.slice(1).map(({ x, y }, index) => {
    const before = points[index];
    const middle = (before.x + x) / 2;
    return `C${at(middle, before.y)} ${at(middle, y)} ${at(x, y)}`;
  });
  return `M${at(points[0].x, points[0].y)}${curves.join("")}`;
}
