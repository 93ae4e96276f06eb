// Arranges the call graph so that it stays readable for hundreds of programs. A program that very
// many others call gets a count in place of its arrows, and the programs that one caller alone
// leads to, and that lead nowhere, share a box and one arrow.
import dagre from "@dagrejs/dagre";

export interface GraphNode {
  readonly id: string;
  readonly label: string;
}

export interface GraphEdge {
  readonly from: string;
  readonly to: string;
  /** Edges that are drawn differently are never joined. */
  readonly style: string;
}

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly (GraphNode & Box)[];
  readonly frames: readonly Box[];
  readonly arrows: readonly {
    readonly edges: readonly GraphEdge[];
    readonly points: readonly { x: number; y: number }[];
  }[];
}

export interface GraphLayout {
  /** One for each part that hangs together, the largest first. */
  readonly drawings: readonly Drawing[];
  /** The nodes that no arrow touches. */
  readonly loose: readonly GraphNode[];
  /** The nodes whose incoming arrows are left out. */
  readonly hubs: ReadonlySet<string>;
}

const NODE = { height: 24, characterWidth: 7.3, padding: 16, gap: 6 };
const MOST_ARROWS_TO_A_NODE = 8;
/** Layout takes a time that grows faster than the arrows, and more than these cannot be followed. */
const MOST_ARROWS = 500;
const LEAST_TO_SHARE_A_BOX = 4;
const MOST_COLUMNS = 6;
const ARROWHEAD = 10;
/** A taller drawing has steeper arrows, which need more room between the columns. */
const COLUMN_GAP = { least: 60, most: 200, perCell: 2 };

export function layOut(nodes: readonly GraphNode[], allEdges: readonly GraphEdge[]): GraphLayout {
  const calls = allEdges.filter(({ from, to }) => from !== to);
  const hubs = hubsOf(calls);
  const edges = calls.filter(({ to }) => !hubs.has(to));
  const counted = nodes.map(({ id, label }) => {
    const callers = new Set(calls.filter(({ to }) => to === id).map(({ from }) => from));
    return { id, label: hubs.has(id) ? `${label} ←${callers.size}` : label };
  });
  const parts = partsOf(counted, edges).sort((first, second) => second.length - first.length);
  const drawings = parts.filter(({ length }) => length > 1).map((part) => draw(part, edges));
  return { drawings, loose: parts.filter(({ length }) => length === 1).flat(), hubs };
}

function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

function hubsOf(edges: readonly GraphEdge[]): Set<string> {
  const busiest = [...grouped(edges, ({ to }) => to)].sort(([, a], [, b]) => b.length - a.length);
  const hubs = new Set<string>();
  let arrows = edges.length;
  for (const [id, { length }] of busiest) {
    if (length <= MOST_ARROWS_TO_A_NODE && (arrows <= MOST_ARROWS || length === 1)) break;
    hubs.add(id);
    arrows -= length;
  }
  return hubs;
}

function partsOf(nodes: readonly GraphNode[], edges: readonly GraphEdge[]): GraphNode[][] {
  const both = edges.flatMap(({ from, to }) => [
    { from, to },
    { from: to, to: from },
  ]);
  const neighbours = grouped(both, ({ from }) => from);
  const partOf = new Map<string, string>();
  for (const { id } of nodes) {
    if (partOf.has(id)) continue;
    const members = new Set([id]);
    for (const member of members) {
      partOf.set(member, id);
      for (const { to } of neighbours.get(member) ?? []) members.add(to);
    }
  }
  return [...grouped(nodes, ({ id }) => partOf.get(id) ?? id).values()];
}

/** One node of the layout: a program, or a grid of them in a frame. */
class Cell {
  readonly width: number;
  readonly height: number;
  private readonly columns: number;
  private readonly nodeWidth: number;
  private readonly margin: number;

  constructor(readonly members: readonly GraphNode[]) {
    const longest = Math.max(...members.map(({ label }) => label.length));
    this.nodeWidth = Math.ceil(longest * NODE.characterWidth + NODE.padding);
    this.columns = Math.min(MOST_COLUMNS, Math.ceil(Math.sqrt(members.length)));
    this.margin = members.length > 1 ? NODE.gap : 0;
    const span = (count: number, size: number): number =>
      count * (size + this.margin) + this.margin;
    this.width = span(this.columns, this.nodeWidth);
    this.height = span(Math.ceil(members.length / this.columns), NODE.height);
  }

  nodesIn({ x, y }: Box): (GraphNode & Box)[] {
    const { columns, nodeWidth, margin } = this;
    return this.members.map((member, index) => ({
      ...member,
      x: x + margin + (index % columns) * (nodeWidth + margin),
      y: y + margin + Math.floor(index / columns) * (NODE.height + margin),
      width: nodeWidth,
      height: NODE.height,
    }));
  }
}

function cellsOf(nodes: readonly GraphNode[], edges: readonly GraphEdge[]): Cell[] {
  const callers = new Set(edges.map(({ from }) => from));
  const incoming = grouped(edges, ({ to }) => to);
  const family = ({ id }: GraphNode): string => {
    const [only, second] = incoming.get(id) ?? [];
    return only && !second && !callers.has(id) ? `${only.from} ${only.style}` : id;
  };
  return [...grouped(nodes, family).values()].flatMap((members) =>
    members.length >= LEAST_TO_SHARE_A_BOX
      ? new Cell(members)
      : members.map((it) => new Cell([it])),
  );
}

function draw(nodes: readonly GraphNode[], allEdges: readonly GraphEdge[]): Drawing {
  const ids = new Set(nodes.map(({ id }) => id));
  const edges = allEdges.filter(({ from }) => ids.has(from));
  const cells = cellsOf(nodes, edges);
  const cellOf = new Map(
    cells.flatMap(({ members }, at) => members.map(({ id }) => [id, `c${at}`])),
  );
  const graph = new dagre.graphlib.Graph({ multigraph: true });
  const ranksep = Math.min(COLUMN_GAP.most, COLUMN_GAP.least + COLUMN_GAP.perCell * cells.length);
  graph.setGraph({ rankdir: "LR", nodesep: 10, edgesep: 6, ranksep, marginx: 8, marginy: 8 });
  cells.forEach(({ width, height }, index) => graph.setNode(`c${index}`, { width, height }));
  const bundles = [
    ...grouped(edges, (it) => `${it.from} ${cellOf.get(it.to)} ${it.style}`).values(),
  ];
  const ends = ([{ from, to, style }]: readonly GraphEdge[]): {
    v: string;
    w: string;
    name: string;
  } => ({
    v: cellOf.get(from) ?? "",
    w: cellOf.get(to) ?? "",
    name: style,
  });
  for (const bundle of bundles) graph.setEdge(ends(bundle), {});
  dagre.layout(graph);

  const boxes = cells.map(({ width, height }, index): Box => {
    const { x, y } = graph.node(`c${index}`);
    return { x: x - width / 2, y: y - height / 2, width, height };
  });
  const boxOf = (cell: string): Box => boxes[Number(cell.slice(1))];
  return {
    width: graph.graph().width ?? 0,
    height: graph.graph().height ?? 0,
    nodes: cells.flatMap((cell, index) => cell.nodesIn(boxes[index])),
    frames: boxes.filter((_, index) => cells[index].members.length > 1),
    arrows: bundles.map((bundle) => {
      const { v, w } = ends(bundle);
      return {
        edges: bundle,
        points: route(graph.edge(ends(bundle)).points, boxOf(v), boxOf(w), boxes),
      };
    }),
  };
}

type Points = Drawing["arrows"][number]["points"];

/** An arrow runs level through each column, so that it bends only in the gaps and crosses no box. */
function route(points: Points, from: Box, to: Box, boxes: readonly Box[]): Points {
  const direction = from.x < to.x ? 1 : -1;
  const middleOf = ({ x, width }: Box): number => x + width / 2;
  const reachAt = (x: number): number =>
    (direction *
      Math.max(0, ...boxes.map((it) => (Math.abs(middleOf(it) - x) < 1 ? it.width : 0)))) /
    2;
  const level = ({ y, height }: Box): number =>
    y + height / 2 + (direction > 0 ? 0 : NODE.height / 4);
  const [start, end] = [middleOf(from), middleOf(to)];
  const passed = points.slice(1, -1).filter(({ x }) => reachAt(x) !== 0);
  return [
    { x: start + (direction * from.width) / 2, y: level(from) },
    { x: start + reachAt(start), y: level(from) },
    ...passed.flatMap(({ x, y }) => [
      { x: x - reachAt(x), y },
      { x: x + reachAt(x), y },
    ]),
    { x: end - reachAt(end) - direction * ARROWHEAD, y: level(to) },
    { x: end - (direction * to.width) / 2, y: level(to) },
  ];
}
