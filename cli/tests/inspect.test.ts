import { setTimeout as delay } from "node:timers/promises";
import { expect, test } from "vitest";
import { bipack, events, startBipack, withComp } from "../../testing/cli.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const here = withComp(temporaryFolders()(), {
  Source: { op: "Constant", knobs: { color: [{ expr: "frame / 4" }, 2 ** 100, 0, 1] } },
  Square: { op: "Merge", inputs: { A: "Source", B: "Source" }, knobs: { operation: "multiply" } },
  End: { op: "Dot", inputs: { in: "Square" } },
});
const inspect = (...args) => bipack(here, "inspect", "shot.bipack", ...args);

test("prints a node's picture, with infinity as a string", async () => {
  expect(JSON.parse((await inspect("End", "-F", "2", "--at", "3,4", "--at", "-1,0")).stdout)).toEqual({
    node: "End",
    frame: 2,
    format: [16, 8, 1],
    box: [0, 0, 16, 8],
    channels: ["R", "G", "B", "A"],
    provides: [],
    pixels: [
      { at: [3, 4], values: { R: 0.25, G: "Infinity", B: 0, A: 1 } },
      { at: [-1, 0], values: { R: 0, G: 0, B: 0, A: 0 } },
    ],
  });
});

test("a time between two frames is evaluated as it is", async () => {
  const answer = JSON.parse((await inspect("Source", "-F", "2.5", "--at", "0,0")).stdout);
  expect(answer).toMatchObject({ frame: 2.5, pixels: [{ values: { R: 0.625 } }] });
});

test("--why names the node at which a pixel stops being finite", async () => {
  const [answer] = events(await inspect("End", "--at", "0,0", "--why", "--json"));
  expect(answer).toMatchObject({ event: "inspected", pixels: [{ firstNotFinite: "Square" }] });
});

test.each([["Nothing"], ["End", "-F", "1-3"], ["End", "--why"]])("a faulty request is refused: %#", async (...args) => {
  expect(await inspect(...args)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringMatching(/^Error: /) });
});

test("a long answer reaches a slow reader whole", async () => {
  const pixels = Array.from({ length: 4000 }, () => "--at=1,1");
  const { child, ended } = startBipack(here, ["inspect", "shot.bipack", "Source", ...pixels]);
  child.stdout.once("data", async () => {
    child.stdout.pause();
    await delay(300);
    child.stdout.resume();
  });
  expect(JSON.parse((await ended).stdout).pixels).toHaveLength(4000);
});

test("--as with half of a type's id gives the whole", async () => {
  const { stderr } = await bipack(here, "inspect", "shot.bipack", "End", "--as", "FrameStats");
  expect(stderr).toContain('Did you mean "bipack.FrameStats"?');
});
