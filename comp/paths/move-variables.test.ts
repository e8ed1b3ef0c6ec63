import { expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { moveComp, packNodes, unpackNodes } from "./move.ts";

const { engine } = useEngine({ threads: 1 });
const from = { folder: "/moon/a", name: "a_v001", show: { vars: { LIB: "/moon/lib" } } };
const to = { folder: "/mars/b", name: "b_v002", show: { vars: { LIB: "/mars/lib" } } };

const READS = ["${comp.folder}/a.exr", "${SCANS}/b.exr", "in/${comp.name}.exr", "${LIB}/c.exr", "$${d}.exr"];
const OUT = "${comp.folder}/${comp.name}.exr";
const vars = { SCANS: "${comp.folder}/scans" };
const nodes = [...READS.map((file) => ({ op: "Read", knobs: { file } })), { op: "Write", knobs: { file: OUT } }];
const comp = { bipack: 1, settings: { vars }, nodes: Object.fromEntries(nodes.map((node, at) => [`N${at}`, node])) };
const textsOf = ({ nodes }) => Object.values(nodes).map(({ knobs }) => knobs.file);

test("Save As keeps what is read from the comp's folder, and lets its name and its show change", async () => {
  const { catalog } = await engine();
  const moved = moveComp(comp, catalog, { from, to });
  const kept = ["/moon/a/a.exr", "${SCANS}/b.exr", "/moon/a/in/${comp.name}.exr", "${LIB}/c.exr", "/moon/a/$${d}.exr"];
  expect([textsOf(moved), moved.settings.vars]).toEqual([[...kept, OUT], { SCANS: "/moon/a/scans" }]);
  const pinned = moveComp(comp, catalog, { from, to, pinned: new Set(READS.slice(2, 4)) });
  expect(textsOf(pinned).slice(2, 4)).toEqual(["/moon/a/in/a_v001.exr", "/moon/lib/c.exr"]);
  expect(moveComp(comp, catalog, { from, to: { ...from, name: "a_v002" } })).toBe(comp);
});

test("a pasted Read keeps its file, and a tool's follows the comp's name and the show", async () => {
  const { catalog } = await engine();
  const home = { ...from, vars };
  const pasted = (target, options) => textsOf(unpackNodes(packNodes(comp, catalog, home, options), catalog, target));
  expect(pasted(home)).toEqual(textsOf(comp));
  const kept = ["/moon/a/a.exr", "/moon/a/scans/b.exr", "/moon/a/in/a_v001.exr", "/moon/lib/c.exr"];
  expect(pasted(to)).toEqual([...kept, "/moon/a/$${d}.exr", OUT]);
  expect(pasted(to, { isTool: true }).slice(1, 4)).toEqual([kept[1], "/moon/a/in/${comp.name}.exr", "${LIB}/c.exr"]);
});
