import { expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { parseComp } from "../file/parse.ts";
import { saveComp } from "../file/save.ts";
import { layOutNodes } from "./layout.ts";
import { hasThumbnail, setThumbnails } from "./thumbnails.ts";

const bipack = useEngine();
const under = (op, above) => ({ op, inputs: { in: above } });
const nodes = { a: { op: "CheckerBoard" }, b: under("Blur", "a"), c: under("Dot", "b"), plate: { op: "Read" } };
const comp = { bipack: 1, nodes, layout: { a: [0, 0], b: [0, 60], c: [0, 120], plate: [300, 60] } };

test("the choice is saved only where it is not the usual one", async () => {
  const { catalog } = await bipack.engine();
  const shown = (each) => Object.keys(nodes).filter((name) => hasThumbnail(catalog, each.nodes[name]));
  const changed = setThumbnails(setThumbnails(comp, catalog, ["b", "c"], true), catalog, ["plate"], false);
  expect([shown(comp), shown(parseComp(saveComp(changed)))]).toEqual([["plate"], ["b"]]);
  expect(setThumbnails(setThumbnails(changed, catalog, ["b"], false), catalog, ["plate"], true).nodes).toEqual(nodes);
});

test("a thumbnail gets a row to itself, once, and laying out keeps it", async () => {
  const { catalog } = await bipack.engine();
  const shown = setThumbnails(comp, catalog, ["b"], true);
  expect(shown.layout).toEqual({ ...comp.layout, b: [0, 120], c: [0, 180] });
  expect(setThumbnails(setThumbnails(shown, catalog, ["b"], false), catalog, ["b"], true)).toEqual(shown);
  expect(layOutNodes(shown, catalog, ["a", "b", "c"]).layout).toEqual(shown.layout);
});

test("it changes no cache key, and raises no problem", async () => {
  const [plain, shown] = [
    await bipack.open(nodes),
    await bipack.open({ ...nodes, b: { ...nodes.b, thumbnail: true } }),
  ];
  const keyOf = async (project) => (await project.view("c", { isKnown: () => true })).key;
  expect([await keyOf(shown), shown.problems]).toEqual([await keyOf(plain), plain.problems]);
});
