import { join } from "node:path";
import { expect } from "@playwright/test";
import { withComp } from "../testing/cli.ts";
import * as artist from "./artist.ts";
import { test } from "./fixtures.ts";
import { viewerSettled } from "./viewer.ts";

const NODES = {
  Eye: { op: "Camera", knobs: { translate: [0, 0, 4] } },
  Red: { op: "Constant", knobs: { color: [1, 0, 0, 1] } },
  Sign: { op: "Card", inputs: { img: "Red" }, knobs: { translate: [{ keys: [[1, 0]] }, { expr: "0" }, 0] } },
};

test("a card is seen in 3D, clicked, and dragged in one step that keys it and spares its expression", async ({
  start,
  home,
}) => {
  const file = join(withComp(home, NODES), "shot.bipack");
  const { page } = await start({ comp: file });
  const canvas = page.locator(".space-canvas");
  const colourInMiddle = (): Promise<number[]> =>
    canvas.evaluate((shown: HTMLCanvasElement) => [
      ...shown.getContext("2d")!.getImageData(shown.width / 2, shown.height * 0.45, 1, 1).data,
    ]);
  await expect(page.getByRole("img", { name: "Sign in 3D at frame 1" })).toBeVisible();

  await artist.pressOver(page, "viewer", "Tab");
  await expect(page.getByRole("img", { name: "Sign at frame 1" })).toBeVisible();
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowRight");
  await artist.button(page, "Look from: Perspective").click();
  await page.getByRole("menuitemcheckbox", { name: "Eye" }).click();
  await expect(page.locator(".space-gate")).toBeAttached();
  await viewerSettled(page);
  expect(await colourInMiddle()).toEqual([255, 0, 0, 255]);

  const [x, y] = await artist.middleOf(canvas);
  await page.mouse.click(x, y);
  await expect(artist.panelOf(page, "Sign")).toBeVisible();
  await expect(page.getByLabel("Sign.translate", { exact: true })).toBeVisible();
  const gate = (await page.locator(".space-gate").boundingBox())!;
  await page.mouse.down();
  await page.mouse.move(x + gate.width * 0.4, y - 30, { steps: 4 });
  await page.mouse.up();
  await expect(page.getByText("Sign.translate.y follows an expression")).toBeVisible();
  await expect.poll(colourInMiddle).not.toEqual([255, 0, 0, 255]);

  await page.keyboard.press("ControlOrMeta+S");
  await artist.expectTitle(page, "shot.bipack");
  // At a depth of 4, the gate spans 4 × haperture / focal.
  const moved = expect.closeTo((0.4 * 4 * 24.576) / 50, 1);
  expect(artist.savedComp(file).nodes.Sign!.knobs!.translate).toEqual([
    {
      keys: [
        [1, 0],
        [2, moved],
      ],
    },
    { expr: "0" },
    0,
  ]);
  await page.keyboard.press("ControlOrMeta+Z");
  await expect.poll(colourInMiddle).toEqual([255, 0, 0, 255]);
  await expect(page.getByLabel("Sign.translate", { exact: true })).toBeVisible();
  expect((await artist.middleOf(page.getByLabel("Sign.translate", { exact: true })))[0]).toBeCloseTo(x, -1);
});

test("a point's handle is framed, and Shift+V looks through the camera that sees it", async ({ start, home }) => {
  const nodes = {
    Eye: NODES.Eye,
    Late: { op: "TimeOffset", inputs: { in: "Eye" }, knobs: { time_offset: 1 } },
    Spot: { op: "Reconcile3D", inputs: { cam: "Late" }, knobs: { point: [30, 0, -90] } },
  };
  const { page } = await start({ comp: join(withComp(home, nodes), "shot.bipack") });
  await artist.clickNode(page, "Spot", 2);
  await page.keyboard.press("1");
  await artist.pressOver(page, "viewer", "Tab");
  const handle = page.getByLabel("Spot.point", { exact: true });
  await expect(handle).toBeAttached();
  await page.keyboard.press("f");
  const middle = await artist.middleOf(page.locator(".space-canvas"));
  await expect.poll(() => artist.middleOf(handle)).toEqual(middle.map((part) => expect.closeTo(part, -1)));
  await page.keyboard.press("Shift+V");
  await expect(artist.button(page, "Look from: Late")).toBeVisible();
});
