import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { bipack } from "../testing/cli.ts";
import { button, clickNode, field, pane, panelOf, pressOver, savedComp, typeInto } from "./artist.ts";
import { test } from "./fixtures.ts";
import { onScreen, viewerSettled } from "./viewer.ts";

const NOTE = { type: "faulty.Note", version: 1, value: { text: "hello" } };
const COMP = {
  bipack: 1,
  settings: { format: [160, 90] },
  nodes: {
    Outlined1: { op: "Outlined", bundle: "faulty" },
    Marker1: { op: "Marker", bundle: "faulty", knobs: { note: NOTE } },
  },
};

test("a tool, control or view that throws is turned off alone, and its edit is taken back", async ({ start, home }) => {
  const [file, plugins] = [join(home, "a.bipack"), join(home, "plugins")];
  writeFileSync(file, JSON.stringify(COMP));
  cpSync("e2e/faulty-plugin", join(plugins, "faulty"), { recursive: true });
  expect(await bipack(home, "plugin", "build", join(plugins, "faulty"))).toMatchObject({ code: 0 });
  mkdirSync(join(plugins, "broken"));
  writeFileSync(join(plugins, "broken", "bundle.js"), 'export default { name: "broken", version: "1", ops: [] };');
  writeFileSync(join(plugins, "broken", "ui.js"), 'throw new Error("fault in load");');

  const { page } = await start({ comp: file, plugins: [plugins] });
  await expect(page.getByText('Bundle "broken": Its tools did not load: fault in load')).toBeVisible();
  await clickNode(page, "Marker1", 2);
  await page.keyboard.press("1");
  await viewerSettled(page);
  const [tool, view] = [page.locator(".marker"), page.getByText("The note says hello")];
  const control = button(page, "Clicked 1");
  await expect(tool).toHaveCSS("cursor", "cell");
  async function pull(places: readonly number[] = [30, 40, 70]): Promise<void> {
    await page.mouse.move(...(await onScreen(page, [20, 40])));
    await page.mouse.down();
    for (const x of places) {
      await page.mouse.move(...(await onScreen(page, [x, 40])));
      await page.evaluate("new Promise((resolve) => setTimeout(resolve, 70))");
    }
    await page.mouse.up();
  }
  const click = async (): Promise<void> => page.mouse.click(...(await onScreen(page, [20, 40])));
  const closePanel = (): Promise<void> =>
    panelOf(page, "Marker1")
      .getByRole("button", { name: /^Close/ })
      .click();

  // This is finished work, which no later fault may take away.
  await pull([50]);
  await button(page, "Clicked 0").click();

  await test.step("a tool gets a pen's pressure", async () => {
    await typeInto(field(page, "fault"), "none, with a pen");
    const [devtools, [x, y]] = [await page.context().newCDPSession(page), await onScreen(page, [20, 40])];
    const pen = { pointerType: "pen", button: "left", buttons: 1, clickCount: 1, x: x + 20, y } as const;
    await devtools.send("Input.dispatchMouseEvent", { ...pen, type: "mousePressed", x, force: 0.75 });
    await devtools.send("Input.dispatchMouseEvent", { ...pen, type: "mouseMoved", force: 0.25 });
    await devtools.send("Input.dispatchMouseEvent", { ...pen, type: "mouseReleased", buttons: 0 });
    await page.keyboard.press("Control+s");
    await expect.poll(() => savedComp(file).nodes.Marker1!.knobs!.places).toEqual([0.25]);
    for (const key of ["Control+z", "Control+z"]) await page.keyboard.press(key);
  });

  const cases = [
    ["render", tool],
    ["effect", tool],
    ["press", tool, click],
    ["promise", tool, click],
    ["key", tool, () => pressOver(page, "viewer", "m")],
    ["drag", tool, pull],
    ["release", tool, pull],
    ["NaN", tool, click],
    ["mutation", tool, click],
    ["control", control, () => control.click()],
    ["view", view],
  ] as const;
  for (const [fault, part, provoke] of cases) {
    await typeInto(field(page, "fault"), fault);
    await provoke?.();
    await expect(part, fault).toBeHidden();
    for (const other of [tool, control, view]) if (other !== part) await expect(other, fault).toBeVisible();
    // The last undo step is the typing, so the fault has left none of its own.
    await pressOver(page, "viewer", "Control+z");
    await expect(field(page, "fault"), fault).toHaveValue("");
    await button(page, "Turn On").click();
    await expect(part, fault).toBeVisible();
  }

  await typeInto(field(page, "fault"), "cleanup");
  await closePanel();
  await expect(page.getByText(/fault in cleanup/)).toBeVisible();
  await pressOver(page, "viewer", "Control+z");

  // The built-in tool serves a plugin's handle, and is none the worse.
  await clickNode(page, "Outlined1", 2);
  await expect(button(page, "Bézier")).toHaveAttribute("aria-pressed", "true");

  await page.keyboard.press("Control+s");
  await expect.poll(() => savedComp(file).nodes.Marker1!.knobs).toEqual({ note: NOTE, places: [50], clicks: 1 });
  await page.getByRole("tab", { name: "Log" }).click();
  const stopped = (part: string, why: string): string => `Its ${part} failed, and is turned off: ${why}`;
  const ofTool = (why: string): string => stopped("tool for Marker", why);
  const logged = async (): Promise<string[]> => (await pane(page, "log").locator("li p").allTextContents()).reverse();
  await expect
    .poll(logged)
    .toEqual([
      "Its tools did not load: fault in load",
      ...["render", "effect", "press", "promise", "key", "drag", "release"].map((place) => ofTool(`fault in ${place}`)),
      ofTool("Marker1.places cannot hold NaN"),
      expect.stringContaining(ofTool("")),
      stopped("control for Marker.clicks", "fault in control"),
      stopped("view of faulty.Note", "fault in view"),
      ofTool("fault in cleanup"),
    ]);
});
