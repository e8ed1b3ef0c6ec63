import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeEach, expect, test, vi } from "vitest";
import { findOp } from "../../comp/document/op-lookup.ts";
import { defaultsProblems, showKnobs } from "../../comp/show/defaults.ts";
import { toolOf, updateFromTool } from "../../comp/show/tools.ts";
import { useEngine } from "../../testing/engine.ts";
import { through } from "../../testing/nodes.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { findHome } from "./home.ts";
import { readTemplate, readTools } from "./library.ts";

const bipack = useEngine({ threads: 1 });
const newFolder = temporaryFolders();
let root = "";

function put(name, content) {
  mkdirSync(dirname(join(root, name)), { recursive: true });
  writeFileSync(join(root, name), JSON.stringify(content));
}

async function reader(config) {
  put("bipack.config.json", config);
  return {
    catalog: (await bipack.engine()).catalog,
    home: findHome(join(root, "shot/a.bipack")),
    migrate: (comp) => comp,
  };
}

beforeEach(() => {
  root = newFolder();
  vi.stubEnv("HOME", join(root, "home"));
});

test("a template keeps the files beside it, and leaves other paths to the shot", async () => {
  const paths = ["logo.png", "plates/${comp.name}.#.exr"];
  put("set-up/logo.png", "");
  put("set-up/t.bipack", {
    bipack: 1,
    nodes: Object.fromEntries(paths.map((file, at) => [`R${at}`, { op: "Read", knobs: { file } }])),
  });
  const { nodes } = await readTemplate(await reader({ template: "set-up/t.bipack" }));
  expect([nodes.R0.knobs.file, nodes.R1.knobs.file]).toEqual([join(root, "set-up/logo.png"), paths[1]]);
});

test("defaults that an op would refuse are named and left out, and a format's name becomes numbers", async () => {
  const defaults = {
    Blur: { size: 4, sighs: 1, mix: "half" },
    Blurr: { size: 1 },
    "core.Constant": { format: "plate" },
  };
  const { catalog, home } = await reader({ formats: { Plate: [20, 10, 2] }, defaults });
  expect(["Blur", "Constant"].map((op) => showKnobs(home.show, findOp(catalog, { op })))).toEqual([
    { size: 4 },
    { format: [20, 10, 2] },
  ]);
  expect(defaultsProblems(home.show, catalog).map(({ message }) => /default (\S+)/.exec(message)[1])).toEqual([
    "Blur.sighs",
    "Blur.mix",
    "Blurr.size",
  ]);
});

const toolComp = (op, userKnobs, more = {}) => ({
  bipack: 1,
  nodes: {
    Lift: {
      op: "Group",
      userKnobs,
      nodes: {
        In: { op: "Input" },
        Work: through(op, "In", { value: { expr: "Lift.amount * parent.scale" } }),
        Out: through("Output", "Work"),
        ...more,
      },
    },
  },
});
const number = (value) => ({ kind: "number", default: value });

test("a group takes its tool's new insides, and keeps its knobs and wires", async () => {
  const mask = { Mask: { op: "Input", knobs: { port: "matte" } } };
  put("tools/Lift.bipack", toolComp("Add", { amount: number(1), scale: number(2), gone: number(0) }, mask));
  put("home/.bipack/tools/Lift.bipack", { bipack: 1, nodes: {} });
  const show = await reader({ tools: ["tools"] });
  const { tools: before } = await readTools(show);
  const { Lift } = before[0].comp.nodes;
  const userKnobs = { ...Lift.userKnobs, mine: number(0) };
  const Lift1 = {
    ...Lift,
    label: "sky",
    userKnobs,
    knobs: { amount: 3, gone: 1, mine: 7 },
    inputs: { in: "Grey", matte: "Grey" },
  };
  const comp = {
    bipack: 1,
    nodes: { Grey: { op: "Constant", knobs: { color: 0.5 } }, Lift1, End: through("Dot", "Lift1") },
  };
  expect(toolOf(Lift1, before).isNewer).toBe(false);

  put("tools/Lift.bipack", toolComp("Multiply", { amount: number(1), scale: number(10), added: number(5) }));
  const { tools } = await readTools(show);
  expect(toolOf(Lift1, tools).isNewer).toBe(true);
  const { comp: updated, dropped } = updateFromTool(comp, show.catalog, "Lift1", tools[0].comp);
  expect(dropped).toEqual(["the knob gone", "the wire into matte"]);
  expect(updated.nodes.Lift1).toMatchObject({
    label: "sky",
    knobs: { amount: 3, scale: 2, mine: 7 },
    inputs: { in: "Grey" },
  });
  expect(toolOf(updated.nodes.Lift1, tools).isNewer).toBe(false);
  expect((await bipack.pixel(updated.nodes, "End")).R).toBe(0.5 * 3 * 2);
});
