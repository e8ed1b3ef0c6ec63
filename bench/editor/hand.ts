import { setTimeout as sleep } from "node:timers/promises";
import type { App } from "../../e2e/harness.ts";

export type Place = readonly [x: number, y: number];

/**
 * Moves the pointer through these places by the clock, with a button held. Playwright's own moves wait for the page,
 * which would hide a stall, and cost more processor time than the editor's answer to them.
 */
export async function sweep(
  { page, electron }: App,
  places: readonly Place[],
  button: "left" | "middle",
  everyMs: number,
): Promise<void> {
  if (!electron) {
    await Promise.all(places.map(([x, y], at) => sleep(at * everyMs).then(() => page.mouse.move(x, y))));
    return;
  }
  await electron.evaluate(
    async ({ BrowserWindow }, { places, button, everyMs }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0]!;
      const start = performance.now();
      for (const [at, [x, y]] of places.entries()) {
        await new Promise((resolve) => setTimeout(resolve, start + at * everyMs - performance.now()));
        webContents.sendInputEvent({ type: "mouseMove", x, y, button, modifiers: [`${button}buttondown`] });
      }
    },
    { places, button, everyMs },
  );
}
