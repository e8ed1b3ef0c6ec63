import { setTimeout as sleep } from "node:timers/promises";
import type { App } from "../../e2e/harness.ts";

export type Place = readonly [x: number, y: number];

/** In milliseconds, on a clock that all processes share. */
export const systemTime = (): number => Number(process.hrtime.bigint()) / 1e6;

/**
 * Moves the pointer through these places by the clock, with a button held. Playwright's own moves wait for the page,
 * which would hide a stall, and cost more processor time than the editor's answer to them. It gives the
 * `systemTime` of each move.
 */
export async function sweep(
  { page, electron }: App,
  places: readonly Place[],
  button: "left" | "middle",
  everyMs: number,
): Promise<number[]> {
  async function move([x, y]: Place, at: number): Promise<number> {
    await sleep(at * everyMs);
    const time = systemTime();
    await page.mouse.move(x, y);
    return time;
  }
  if (!electron) return Promise.all(places.map(move));
  return electron.evaluate(
    async ({ BrowserWindow }, { places, button, everyMs }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0]!;
      const [start, times] = [performance.now(), [] as number[]];
      for (const [at, [x, y]] of places.entries()) {
        await new Promise((resolve) => setTimeout(resolve, start + at * everyMs - performance.now()));
        times.push(Number(process.hrtime.bigint()) / 1e6);
        webContents.sendInputEvent({ type: "mouseMove", x, y, button, modifiers: [`${button}buttondown`] });
      }
      return times;
    },
    { places, button, everyMs },
  );
}
