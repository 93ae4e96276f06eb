import test from "ava";
import { layOut } from "./graph-layout.js";

test("a large site is drawn with few arrows, and no box over another", (t) => {
  const calls = Array.from({ length: 300 }, (_, at) => [
    [`menu${at % 12}`, `job${at}`],
    [`job${at}`, "dates"],
    ["logon", `menu${at % 12}`],
  ]).flat();
  const distinct = [...new Map(calls.map((it) => [it.join(), it])).values()];
  const edges = distinct.map(([from, to]) => ({ from, to, style: "call" }));
  const nodes = [...new Set(calls.flat())].map((id) => ({ id, label: id }));
  const { drawings, loose } = layOut(nodes, edges);

  t.deepEqual(loose, [{ id: "dates", label: "dates ←300" }]);
  const [{ nodes: boxes, arrows }] = drawings;
  t.is(boxes.length, 313);
  t.is(arrows.length, 24);
  const collide = boxes.some((a, index) =>
    boxes
      .slice(index + 1)
      .some(
        (b) =>
          a.x < b.x + b.width &&
          b.x < a.x + a.width &&
          a.y < b.y + b.height &&
          b.y < a.y + a.height,
      ),
  );
  t.false(collide);
});
