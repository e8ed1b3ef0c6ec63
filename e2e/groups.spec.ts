import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import type { Comp } from "../comp/document/document.ts";
import { clickNode, savedComp, showWholeGraph } from "./artist.ts";
import { test } from "./fixtures.ts";

const COMP: Comp = {
  bipack: 1,
  settings: { format: [64, 36] },
  nodes: {
    Plate: { op: "CheckerBoard" },
    Box: {
      op: "Group",
      inputs: { in: "Plate" },
      nodes: {
        Input1: { op: "Input" },
        Grade1: { op: "Grade", inputs: { in: "Input1" } },
        Output1: { op: "Output", inputs: { in: "Grade1" } },
      },
    },
    Branch: { op: "Blur", inputs: { in: "Box.Grade1" } },
  },
};

test("deleting a node in a group heals the wire that reaches it from outside", async ({ start, home }) => {
  const comp = join(home, "shot.bipack");
  writeFileSync(comp, JSON.stringify(COMP));
  const { page } = await start({ comp });
  await showWholeGraph(page);
  await clickNode(page, "Box");
  await page.keyboard.press("ControlOrMeta+Enter");
  await showWholeGraph(page);
  await clickNode(page, "Box.Grade1");
  for (const keys of ["Delete", "ControlOrMeta+S"]) await page.keyboard.press(keys);
  await expect.poll(() => savedComp(comp).nodes.Branch!.inputs).toEqual({ in: "Plate" });
  expect(savedComp(comp).nodes.Box!.nodes!.Output1!.inputs).toEqual({ in: "Input1" });
});
