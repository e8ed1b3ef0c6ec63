import { expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { repath } from "./repath.ts";

const { engine } = useEngine({ threads: 1 });

const compOf = (start, slash = "/") => ({
  bipack: 1,
  settings: {
    view: { lut: `${start}/a.cube`, space: "ACEScct" },
    vars: { ROOT: start, CG: "${ROOT}/cg", NOTE: "P:/show" },
  },
  nodes: {
    Plate: { op: "Read", knobs: { file: [start, "in", "a.#.exr"].join(slash) } },
    Other: { op: "Read", knobs: { file: "P:/showreel/a.exr" } },
    Cg: { op: "Read", knobs: { file: "${CG}/a.exr" } },
    Title: { op: "Text", knobs: { message: "P:/show ${NOTE}" } },
    Box: {
      op: "Group",
      userKnobs: { file: { kind: "file" } },
      knobs: { file: `${start}/out.exr` },
      nodes: { Out: { op: "Write", knobs: { file: { expr: "parent.file" } } } },
    },
  },
});

test("paths, the LUT and the variables that start paths are rewritten, and nothing else", async () => {
  const { catalog } = await engine();
  const { comp, changes } = repath(compOf("p:\\Show", "\\"), catalog, "P:/show/", "/mnt/$&");
  expect(comp).toEqual(compOf("/mnt/$&"));
  expect(changes.map(({ node, knob }) => node ?? knob)).toEqual([
    "Plate",
    "Box",
    "settings.view",
    "settings.vars.ROOT",
  ]);
  expect(repath(comp, catalog, "/mnt/$&", "Q:").comp).toEqual(compOf("Q:"));
  expect(repath(comp, catalog, "/nowhere", "/x").comp).toBe(comp);
});
