import { expect, test } from "vitest";
import { groupNodes } from "../../comp/groups/index.ts";
import { useEngine } from "../../testing/engine.ts";

const { engine, picture } = useEngine({ threads: 1 });

/** With transforms that concatenate, edges that repeat, a mask and a link, any of which a group's edge could break. */
const NODES = {
  Plate: { op: "CheckerBoard", knobs: { boxsize: 5 } },
  Soft: { op: "Blur", inputs: { in: "Plate" }, knobs: { size: 4 } },
  Turn: { op: "Transform", inputs: { in: "Soft" }, knobs: { rotate: 20, scale: 0.6 } },
  Back: { op: "Transform", inputs: { in: "Turn" }, knobs: { rotate: { expr: "-Turn.rotate / 2" } } },
  Out: { op: "Merge", inputs: { B: "Soft", A: "Back", mask: "Turn" }, knobs: { operation: "screen" } },
};

test("every selection, grouped, renders the same pixels", async () => {
  const { catalog } = await engine();
  const nodes = { ...NODES, End: { op: "Dot", inputs: { in: "Out" } } };
  const { planes } = await picture(nodes, "End");
  const names = Object.keys(NODES);
  for (let mask = 1; mask < 2 ** names.length; mask++) {
    const chosen = names.filter((_, index) => (mask >> index) & 1);
    const { comp } = groupNodes({ bipack: 1, nodes }, catalog, chosen);
    expect((await picture(comp.nodes, "End")).planes, chosen.join()).toEqual(planes);
  }
});
