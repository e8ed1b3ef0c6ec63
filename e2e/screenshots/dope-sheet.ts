import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bipack, constantTo, withComp } from "../../testing/cli.ts";
import * as artist from "../artist.ts";
import { hold, inDopeSheet } from "../dope-sheet.ts";
import { launch } from "../harness.ts";
import { shoot } from "./shoot.ts";

const keyed = (value: number, ...frames: number[]): object => ({ keys: frames.map((at) => [at, value + (at % 3)]) });

const shape = (name: string, ...frames: number[]): object => ({
  name,
  points: [2, 9, 5].map((x) => ({ at: [keyed(x, ...frames), keyed(x * x, ...frames)] })),
});

/** The manual's picture of the dope sheet. */
export async function takeDopeSheet(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "bipack-dope-"));
  await bipack(withComp(folder, constantTo("plate.####.png"), { first: 1, last: 60 }), "render", "shot.bipack");
  const shapes = [shape("Arm", 1001, 1008, 1014, 1022, 1031, 1040, 1048), shape("Head", 1001, 1018, 1036, 1048)];
  const nodes = {
    Plate: { op: "Read", knobs: { file: "plate.####.png", first: 7, last: 54, offset: 994 } },
    Fade: { op: "Grade", inputs: { in: "Plate" }, knobs: { white: keyed(1, 1006, 1016, 1026, 1042) } },
    Matte: { op: "Roto", inputs: { in: "Fade" }, knobs: { shapes } },
  };
  withComp(folder, nodes, { first: 1001, last: 1048 });
  const { page, close } = await launch({ comp: join(folder, "shot.bipack"), size: [1400, 760] });
  try {
    await page.getByRole("tab", { name: "Dope Sheet" }).click();
    await artist.button(page, "List Every Node").click();
    await artist.button(page, "Fold shapes").click();
    await page.locator("[data-clip=Plate]").waitFor();
    await hold(page, await inDopeSheet(page, "Fade/white", 1012), await inDopeSheet(page, "Matte/shapes/0", 1034));
    await page.mouse.up();
    await shoot(artist.pane(page, "dope-sheet"), "dope-sheet.webp");
  } finally {
    await close();
    rmSync(folder, { recursive: true });
  }
}
