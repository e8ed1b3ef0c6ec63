import { userInfo } from "node:os";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { renameNode } from "../../../comp/edits/index.ts";
import { useEngine } from "../../../testing/engine.ts";
import { through } from "../../../testing/nodes.ts";
import { temporaryFolders } from "../../../testing/outside.ts";

const bipack = useEngine({ threads: 1 });
const folder = temporaryFolders()();
const home = { folder, name: "a010_v002", env: { JOB: "moon" } };
const vars = { TITLE: "${env.JOB} ${comp.version}", OLD: "${frame} ${", LOOP: "${LOOP}" };
const settings = { format: [600, 40], first: 3, last: 9, fps: 25, vars };
const ramp = { keys: [0, 9].map((frame) => [frame, frame / 0.9, "linear"]) };

const compOf = (message, size = ramp) => ({
  bipack: 1,
  settings,
  nodes: {
    Plate: { op: "Read", knobs: { file: "in.##.png" } },
    Blur1: through("Blur", "Plate", { size }),
    Shift: { op: "Transform", knobs: { translate: [4, 5] } },
    Title: through("Text", "Blur1", { message, size: 20 }),
  },
});

/** Equal keys mean equal pixels. */
const keyOf = async (comp, options = {}) =>
  (await (await bipack.engine()).open(comp, home).view("Title", { frame: 3, ...options })).key;

await sharp({ create: { width: 600, height: 40, channels: 3, background: "red" } }).toFile(join(folder, "in.03.png"));

test.each([
  ["${comp.name} ${TITLE}", "a010_v002 moon v002"],
  ["${first}-${last} ${fps} ${file}", "3-9 25 in.03.png"],
  ["${Blur1.size} ${Shift.translate} ${Shift.translate.y}", "3.333 4 5 5"],
  ["${date} ${user}", `${new Date().toLocaleDateString("sv")} ${userInfo().username}`],
  ["${OLD}", "$${frame} $${"],
])("%s is drawn as %s", async (message, text) => {
  expect(await keyOf(compOf(message))).toBe(await keyOf(compOf(text)));
  expect(await keyOf(compOf(message))).not.toBe(await keyOf(compOf(`${text}!`)));
});

test.each([
  ["${LOOP}", /Title\.message.*cycle: \$\{LOOP\} → \$\{LOOP\}/],
  ["${env.NONE}", /Title\.message.*The environment has no NONE/],
  ["${Blur1.sighs}", /Title\.message.*is no variable or knob/],
])("%s is an error", async (message, error) => {
  await expect(keyOf(compOf(message))).rejects.toThrow(error);
});

test("a knob that is shown follows a drag, and its node's name", async () => {
  const comp = compOf("${Shift.rotate} $${Shift.rotate}");
  const turned = { ...comp, nodes: { ...comp.nodes, Shift: { op: "Transform", knobs: { rotate: 7 } } } };
  await keyOf(comp, { isFleeting: true });
  expect(await keyOf(turned, { isFleeting: true })).toBe(await keyOf(compOf("7 $${Shift.rotate}")));
  const { nodes } = renameNode(comp, (await bipack.engine()).catalog, "Shift", "Move");
  expect(nodes.Title.knobs.message).toBe("${Move.rotate} $${Shift.rotate}");
});
