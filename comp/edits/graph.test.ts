import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { catalog, chainOf, compOf } from "../../testing/catalog.ts";
import { wireCycles } from "../document/graph.ts";
import { findOp } from "../document/op-lookup.ts";
import { saveComp } from "../file/save.ts";
import { record, startHistory, undo } from "../history/history.ts";
import { createNode, freeInputPort } from "./create.ts";
import { deleteNodes, extractNodes } from "./extract.ts";
import { completeLayout, layOutNodes } from "./layout.ts";
import { copyNodes, duplicateNodes, pasteNodes } from "./paste.ts";
import { insertOnWire, swapInputs } from "./splice.ts";
import { portsOf } from "./wiring.ts";

const node = (op, inputs, knobs) => ({ op, ...(inputs && { inputs }), ...(knobs && { knobs }) });
const placed = (nodes) => completeLayout(compOf(nodes), catalog);
const create = (comp, op, selected) => createNode(comp, catalog, findOp(catalog, { op }), { selected, at: [500, 0] });

const slap = placed({
  Plate: node("Knobs"),
  Logo: node("Knobs"),
  Warm: node("Knobs", { in: "Logo" }, { amount: { expr: "Logo.amount + Plate.amount" } }),
  Over: node("Merge", { B: "Plate", A: "Warm" }),
  Out: node("Knobs", { in: "Over" }),
});

const tracked = placed({
  Plate: node("Knobs"),
  Track: node("Tracker", { in: "Plate" }),
  Bend: node("Dot", { in: "Track" }),
  Move: node("MatchMove", { in: "Track", motion: "Bend" }),
  Loose: node("Knobs"),
  Spare: node("Dot"),
});

test("numbered ports always have one to spare, and a wire into an unknown port is listed", () => {
  const ports = (stored) => portsOf(stored, findOp(catalog, stored));
  expect(ports(node("Merge"))).toEqual(["B", "A"]);
  expect(ports(node("Merge", { A: "x", A3: "y" }))).toEqual(["B", "A", "A2", "A3", "A4"]);
  expect(ports(node("Switch"))).toEqual(["in0", "in1"]);
  expect(ports(node("Dot", { inn: "x" }))).toEqual(["in", "inn"]);
  expect(ports(node("Unloaded", { mask: "x", A: "y", B: "z" }))).toEqual(["B", "A", "mask"]);
});

test("optional data ports that count on from another appear one by one", () => {
  const optional = { kind: "data", optional: true };
  const op = { inputs: { motion: optional, motion2: optional, motion3: optional, motion4: optional, lens2: optional } };
  expect(portsOf(node("Op"), op)).toEqual(["motion", "lens2"]);
  expect(portsOf(node("Op", { motion: "x" }), op)).toEqual(["motion", "motion2", "lens2"]);
  expect(portsOf(node("Op", { motion3: "x" }), op)).toEqual(["motion", "motion3", "motion4", "lens2"]);
});

describe("a new node", () => {
  test("that is a time op takes a Tracker's picture and data alike, and a later one leaves it the data", () => {
    const { comp, name } = create(tracked, "Delay", ["Track"]);
    expect([comp.nodes.Move.inputs.in, comp.nodes.Bend.inputs.in]).toEqual([name, name]);
    expect(create(comp, "Knobs", ["Track"]).comp.nodes[name].inputs).toEqual({ in: "Track" });
  });

  test("goes into the wire under the selected one, and pushes the rest down", () => {
    const { comp, name } = create(slap, "Dot", ["Over"]);
    expect(comp.nodes[name].inputs).toEqual({ in: "Over" });
    expect(comp.nodes.Out.inputs).toEqual({ in: name });
    expect([comp.layout.Over, comp.layout[name], comp.layout.Out]).toEqual([
      [140, 120],
      [140, 180],
      [140, 240],
    ]);
  });

  test("takes the first selected as A and the last as B, with no cycle", () => {
    const { comp, name } = create(slap, "Merge", ["Out", "Plate"]);
    expect(comp.nodes[name].inputs).toEqual({ A: "Out", B: "Plate" });
    expect(comp.nodes.Over.inputs.B).toBe("Plate");
  });

  test("takes data that it needs, and leaves the data wires that it could not feed", () => {
    expect(create(tracked, "MatchMove", ["Track"]).comp.nodes.MatchMove1.inputs).toEqual({
      in: "Track",
      motion: "Track",
    });
    expect(create(tracked, "Knobs", ["Bend"]).comp.nodes.Move.inputs.motion).toBe("Bend");
    const { nodes } = create(tracked, "Knobs", ["Track"]).comp;
    expect([nodes.Move.inputs.in, nodes.Bend.inputs.in]).toEqual(["Knobs1", "Track"]);
  });

  test("never lands on another", () => {
    const once = create(slap, "Dot", []).comp;
    expect(create(once, "Dot", []).comp.layout).toMatchObject({ Dot1: [500, 0], Dot2: [640, 0] });
  });

  test("that is an Input gets a port of its own", () => {
    expect(freeInputPort(compOf({ A: node("Input"), B: node("Input", undefined, { port: "in2" }) }))).toBe("in3");
  });
});

describe("splicing", () => {
  test("only a node that passes data on goes into a data wire", () => {
    const inlet = { node: "Move", port: "motion" };
    expect(insertOnWire(tracked, catalog, "Loose", inlet)).toBe(tracked);
    const { nodes } = insertOnWire(tracked, catalog, "Spare", inlet);
    expect([nodes.Spare.inputs.in, nodes.Move.inputs.motion]).toEqual(["Bend", "Spare"]);
  });

  test("deleting heals along the main input, through any number of nodes", () => {
    expect(deleteNodes(slap, catalog, ["Over"]).nodes.Out.inputs).toEqual({ in: "Plate" });
    const chain = compOf(chainOf(20_000, node("Knobs"), (above) => node("Dot", { in: above })));
    const { nodes } = deleteNodes(chain, catalog, Object.keys(chain.nodes).slice(1, -1));
    expect(nodes).toEqual({ N0: node("Knobs"), N19999: node("Dot", { in: "N0" }) });
  });

  test("a data wire heals only to a node that has the data", () => {
    expect(deleteNodes(tracked, catalog, ["Bend"]).nodes.Move.inputs).toEqual({ in: "Track", motion: "Track" });
    expect(deleteNodes(tracked, catalog, ["Bend", "Track"]).nodes.Move.inputs).toEqual({ in: "Plate" });
  });

  test("inside a group, data from an Input is taken on trust", () => {
    const inside = compOf({
      In: node("Input"),
      Bend: node("Dot", { in: "In" }),
      Move: node("MatchMove", { motion: "Bend" }),
    });
    expect(deleteNodes(inside, catalog, ["Bend"]).nodes.Move.inputs).toEqual({ motion: "In" });
  });

  test("a wire that reaches into a group heals, and is healed to", () => {
    const group = { op: "Group", inputs: { in: "Plate" }, nodes: { Inner: node("Knobs") } };
    const comp = compOf({
      Plate: node("Knobs"),
      G: group,
      Mid: node("Dot", { in: "G.Inner" }),
      End: node("Dot", { in: "Mid" }),
    });
    expect(deleteNodes(comp, catalog, ["Mid"]).nodes.End.inputs).toEqual({ in: "G.Inner" });
    expect(deleteNodes(comp, catalog, ["G", "Mid"]).nodes.End.inputs).toEqual({ in: "Plate" });
  });

  test("extracted nodes keep the wires among them", () => {
    const { nodes } = extractNodes(slap, catalog, ["Warm", "Over"]);
    expect([nodes.Warm.inputs, nodes.Over.inputs, nodes.Out.inputs]).toEqual([
      undefined,
      { A: "Warm" },
      { in: "Plate" },
    ]);
  });

  test("swapping leaves a node with one image input alone", () => {
    expect(swapInputs(slap, catalog, "Over").nodes.Over.inputs).toEqual({ A: "Plate", B: "Warm" });
    expect(swapInputs(tracked, catalog, "Move")).toBe(tracked);
  });
});

describe("pasting", () => {
  test("renames wires and links among the copies, and no others", () => {
    const { comp, names } = pasteNodes(slap, catalog, copyNodes(slap, ["Logo", "Warm", "Over"]), [900, 0]);
    expect(names).toEqual(["Logo1", "Warm1", "Over1"]);
    expect(comp.nodes.Warm1).toEqual(
      node("Knobs", { in: "Logo1" }, { amount: { expr: "Logo1.amount + Plate.amount" } }),
    );
    expect(comp.nodes.Over1.inputs).toEqual({ A: "Warm1" });
    expect(comp.nodes.Warm).toBe(slap.nodes.Warm);
  });

  test("gives no copy the name of another copy", () => {
    const part = compOf({ Plate: node("Knobs"), Plate1: node("Dot", { in: "Plate" }) });
    expect(pasteNodes(slap, catalog, part, [0, 0]).comp.nodes.Plate1.inputs).toEqual({ in: "Plate2" });
  });

  test("under a node puts the copies into its wire", () => {
    const { nodes } = pasteNodes(slap, catalog, copyNodes(slap, ["Warm"]), [0, 0], "Over").comp;
    expect([nodes.Warm1.inputs, nodes.Out.inputs]).toEqual([{ in: "Over" }, { in: "Warm1" }]);
  });

  test("past the limit is refused", () => {
    const part = compOf(chainOf(49_998, node("Knobs"), () => node("Knobs")));
    expect(() => pasteNodes(slap, catalog, part, [0, 0])).toThrow("50,003 nodes, over the limit of 50,000");
  });

  test("a duplicate is fed like its original", () => {
    expect(duplicateNodes(slap, catalog, ["Over"]).comp.nodes.Over1.inputs).toEqual({ B: "Plate", A: "Warm" });
  });
});

describe("layout", () => {
  test("keeps B straight, with A on the left", () => {
    expect(slap.layout).toEqual({ Out: [140, 180], Over: [140, 120], Plate: [140, 60], Warm: [0, 60], Logo: [0, 0] });
  });

  test("moves no node that has a place, and copes with a cycle or a damaged place", () => {
    const nodes = { Kept: node("Knobs"), A: node("Dot", { in: "B" }), B: node("Dot", { in: "A" }) };
    const { layout } = completeLayout({ ...compOf(nodes), layout: { Kept: [7, 9], A: "here" } }, catalog);
    expect(layout.Kept).toEqual([7, 9]);
    expect([layout.A, layout.B].every(([x, y]) => x >= 147 && y >= 9)).toBe(true);
  });

  test("keeps a side branch next to the tree that feeds it", () => {
    const { layout } = placed({
      Plate: node("Knobs"),
      Warm: node("Knobs", { in: "Plate" }),
      Out: node("Knobs", { in: "Warm" }),
      Logo: node("Knobs"),
      Soft: node("Knobs", { in: "Logo" }),
      Proxy: node("Knobs", { in: "Plate" }),
    });
    expect(["Soft", "Proxy", "Out"].sort((a, b) => layout[a][0] - layout[b][0])).toEqual(["Out", "Proxy", "Soft"]);
  });

  test("has every wire run downwards, and no two nodes in one place", () => {
    const wires = fc.array(fc.dictionary(fc.constantFrom("B", "A", "A2", "mask"), fc.nat()), {
      maxLength: 40,
      size: "max",
    });
    const holds = (picks) => {
      const inputsOf = (ports, at) =>
        Object.fromEntries(Object.entries(at ? ports : {}).map(([port, pick]) => [port, `N${pick % at}`]));
      const { nodes, layout = {} } = placed(
        Object.fromEntries(picks.map((ports, at) => [`N${at}`, node("Merge", inputsOf(ports, at))])),
      );
      expect(new Set(Object.values(layout).map(String)).size).toBe(picks.length);
      for (const [name, { inputs }] of Object.entries(nodes)) {
        for (const source of Object.values(inputs)) expect(layout[source][1]).toBeLessThan(layout[name][1]);
      }
    };
    fc.assert(fc.property(wires, holds), { seed: 4, numRuns: 150 });
  });
});

test("any series of graph edits leaves the wires sound and, undone, gives the first comp", () => {
  const edits = [
    (comp, a, b) => create(comp, "Merge", [a, b]).comp,
    (comp, a) => create(comp, "Dot", [a]).comp,
    (comp, a, b) => deleteNodes(comp, catalog, [a, b]),
    (comp, a) => extractNodes(comp, catalog, [a]),
    (comp, a, b) => insertOnWire(comp, catalog, a, { node: b, port: "in" }),
    (comp, a) => swapInputs(comp, catalog, a),
    (comp, a, b) => pasteNodes(comp, catalog, copyNodes(comp, [a, b]), [0, 0], b).comp,
    (comp, a, b) => duplicateNodes(comp, catalog, [...new Set([a, b])]).comp,
    (comp) => layOutNodes(comp, catalog, Object.keys(comp.nodes)),
  ];
  const steps = fc.array(fc.tuple(fc.constantFrom(...edits), fc.nat(), fc.nat()), { maxLength: 25, size: "max" });
  const holds = (series) => {
    let history = startHistory(slap);
    for (const [edit, a, b] of series) {
      const names = Object.keys(history.comp.nodes);
      history = record(
        history,
        "Edit",
        edit(history.comp, names[a % names.length] ?? "", names[b % names.length] ?? ""),
      );
      const { nodes, layout = {} } = history.comp;
      expect(wireCycles(history.comp)).toEqual([]);
      expect(
        Object.values(nodes)
          .flatMap(({ inputs = {} }) => Object.values(inputs))
          .filter((name) => !nodes[name]),
      ).toEqual([]);
      expect(Object.keys(layout).sort()).toEqual(Object.keys(nodes).sort());
    }
    while (history.past.length > 0) history = undo(history);
    expect(saveComp(history.comp)).toBe(saveComp(slap));
  };
  fc.assert(fc.property(steps, holds), { seed: 4, numRuns: 100 });
});
