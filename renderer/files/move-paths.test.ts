import { expect, test } from "vitest";
import type { Catalog } from "../../sdk/catalog.ts";
import { keepFootage } from "./move-paths.ts";

const op = (name: string, role: string) => ({ name, bundle: "core", knobs: { file: { kind: "file", role } } });
const catalog = { ops: [op("Read", "read"), op("Write", "write")] } as unknown as Catalog;
const read = (file: string) => ({ op: "Read", knobs: { file } });

test("a comp that moves keeps its footage, and takes its renders along", () => {
  const nodes = {
    Absolute: read("/library/sky.exr"),
    Variable: read("${ROOT}/sky.exr"),
    Out: { op: "Write", knobs: { file: "out/a.####.exr" } },
    Precomp: read("out/a.####.exr"),
  };
  const comp = {
    bipack: 1,
    nodes: {
      ...nodes,
      Inside: read("v2/a.exr"),
      Group1: { op: "Group", nodes: { Plate: read("plates/${SHOT}.exr") } },
    },
  };
  expect(keepFootage(comp, catalog, "/shot", "/shot/v2").nodes).toEqual({
    ...nodes,
    Inside: read("a.exr"),
    Group1: { op: "Group", nodes: { Plate: read("/shot/plates/${SHOT}.exr") } },
  });
  expect(keepFootage(comp, catalog, "/shot", "/shot")).toBe(comp);
});
