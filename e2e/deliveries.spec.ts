import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import type { Comp } from "../comp/document/document.ts";
import { isMissing } from "../testing/missing.ts";
import { clickTrack } from "../testing/sound.ts";
import * as artist from "./artist.ts";
import { onPath } from "./desktop.ts";
import { test } from "./fixtures.ts";

const SHOT: Comp = {
  bipack: 1,
  settings: { format: [16, 16], first: 1001, last: 1048, audio: "cut.wav" },
  nodes: {
    Plate: { op: "Constant" },
    Timed: { op: "AddTimeCode", inputs: { in: "Plate" } },
    Named: { op: "ModifyMetaData", inputs: { in: "Timed" }, knobs: { set: { note: "<b>bold</b>" } } },
    Out: { op: "Write", inputs: { in: "Named" }, knobs: { file: "out/a_v001.#.tga", first: 1002, last: 1003 } },
  },
};

/** The frames under the waveform's tall strokes. The track has 18 pixels of padding at each end. */
function loudFrames(page: Page): Promise<number[]> {
  return page.locator(".track > svg").evaluate((track) => {
    const strokes =
      track
        .querySelector(".track-sound")
        ?.getAttribute("d")
        ?.matchAll(/M(\S+) \S+?v(\d+)/g) ?? [];
    const frameAt = (x: number): number => 1001 + Math.round(((x - 18) / (track.clientWidth - 36)) * 48);
    return [...new Set([...strokes].filter(([, , length]) => Number(length) > 10).map(([, x]) => frameAt(Number(x))))];
  });
}

/** Gives the frames from the next start of the sound, as it is heard, to the first beep after it. */
function framesUntilBeep(page: Page): Promise<number> {
  return page.evaluate(
    () =>
      new Promise<number>((resolve) => {
        const { start } = AudioBufferSourceNode.prototype;
        AudioBufferSourceNode.prototype.start = function (when, offset = 0): void {
          const { baseLatency, outputLatency } = this.context as AudioContext;
          const { sampleRate } = this.buffer!;
          const beep = this.buffer!.getChannelData(0).findIndex((sample) => Math.abs(sample) > 0.3) / sampleRate;
          resolve((beep - offset + baseLatency + outputLatency) * 24);
          start.call(this, when, offset);
        };
      }),
  );
}

test("metadata, sound, a Write's frames and a new version, in the editor", async ({ start, home }) => {
  test.skip(isMissing(onPath("ffmpeg") ? [] : ["ffmpeg"]), "needs ffmpeg");
  const [comp, next] = [join(home, "a_v001.bipack"), join(home, "a_v002.bipack")];
  writeFileSync(comp, JSON.stringify(SHOT));
  clickTrack(join(home, "cut.wav"), [0.5, 1.25], 1.5);
  const { page } = await start({ comp });
  const { keyboard } = page;

  await test.step("the pane follows the node, its knobs and the playhead", async () => {
    await artist.clickNode(page, "Named", 2);
    await artist.typeInto(artist.field(page, "New key"), "reel");
    await artist.typeInto(artist.field(page, "value of reel"), "0010");
    await artist.runFromPalette(page, "Metadata");
    await artist.typeInto(artist.field(page, "Current frame"), "1005");
    const rows = artist.pane(page, "metadata").getByRole("row");
    await expect(rows).toHaveText(["timecode01:00:00:04", "reel0010", "fps24", "note<b>bold</b>"]);
    await artist.clickNode(page, "Plate");
    await expect(artist.pane(page, "metadata")).toContainText("No metadata");
  });

  await test.step("the waveform and the sound lie under their frames, and move with the offset", async () => {
    await expect.poll(() => loudFrames(page)).toEqual([1013, 1031]);
    await artist.runFromPalette(page, "Comp Settings");
    await artist.typeInto(artist.field(page, "Sound offset"), "3");
    await expect.poll(() => loudFrames(page)).toEqual([1016, 1034]);
    const untilBeep = framesUntilBeep(page);
    await artist.button(page, "Play").click();
    // Playback starts with the frame after the playhead's.
    expect(await untilBeep).toBeCloseTo(1016 - 1006, 1);
    await artist.button(page, "Stop").click();
  });

  await test.step("a new version leaves the old file, and renders its own frames", async () => {
    await keyboard.press("Alt+Shift+S");
    await artist.expectTitle(page, "a_v002.bipack");
    expect([readFileSync(comp, "utf8"), artist.savedComp(next).settings?.audioOffset]).toEqual([
      JSON.stringify(SHOT),
      3,
    ]);
    await artist.button(page, "Follow the Version").click();
    await keyboard.press("F5");
    await artist.button(artist.dialog(page, "Render"), "Render").click();
    const written = (): number[] =>
      [1001, 1002, 1003, 1004].filter((at) => existsSync(join(home, `out/a_v002.${at}.tga`)));
    await expect.poll(written).toEqual([1002, 1003]);
  });

  await test.step("a sound that is missing says so", async () => {
    await artist.runFromPalette(page, "Comp Settings");
    await artist.typeInto(artist.field(page, "Sound file"), "gone.wav");
    await expect(page.getByRole("button", { name: /sound cannot be played: .*gone\.wav: no such file/ })).toBeVisible();
    await expect.poll(() => loudFrames(page)).toEqual([]);
  });
});
