import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { CLOCK, footage } from "../../testing/ops.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const { picture } = useEngine({ threads: 1 });
const newFolder = temporaryFolders();
const trimmed = (first_frame, last_frame) => ({
  op: "FrameRange",
  inputs: { in: "Clock" },
  knobs: { first_frame, last_frame },
});
const NODES = {
  Clock: CLOCK,
  Teens: trimmed(11, 14),
  Fifties: trimmed(51, 53),
  Missing: { op: "Read", knobs: { file: "missing.exr" } },
  Broken: { ...trimmed(1, 3), inputs: { in: "Missing" } },
};

/** The input frame that each of `frames` shows, and the result's range. */
async function play(op, knobs, inputs, frames) {
  const nodes = { ...NODES, Subject: { op, knobs, inputs } };
  const settings = { format: [2, 2], first: 1, last: 10 };
  const pictures = await Promise.all(frames.map((frame) => picture(nodes, "Subject", { frame, settings })));
  return { shown: pictures.map(({ at }) => Number(at(0, 0).R.toFixed(4))), range: pictures[0].range };
}

test("FrameRange holds its ends, and takes an end that is not set from the input", async () => {
  expect(await play("FrameRange", { first_frame: 13 }, { in: "Teens" }, [1, 13, 14, 20])).toEqual({
    shown: [13, 13, 14, 14],
    range: [13, 14],
  });
  await expect(play("FrameRange", { first_frame: 5, last_frame: 4 }, {}, [1])).rejects.toThrow("before the first");
});

test("AppendClip plays each clip for its range, and skips an unplugged input", async () => {
  expect(await play("AppendClip", {}, { in0: "Teens", in2: "Fifties" }, [1, 11, 14, 15, 17, 30])).toEqual({
    shown: [11, 11, 14, 51, 53, 53],
    range: [11, 17],
  });
});

test("AppendClip overlaps clips by the dissolve", async () => {
  const inputs = { in0: "Teens", in1: "Fifties", in2: "Clock" };
  expect(await play("AppendClip", { firstFrame: 1, dissolve: 2 }, inputs, [2, 3, 4, 5, 6])).toEqual({
    // The second clip has one frame left for its second dissolve.
    shown: [12, 25.6667, 39.3333, 27, 2],
    range: [1, 14],
  });
});

test("AppendClip names a clip whose length it cannot learn", async () => {
  await expect(play("AppendClip", {}, { in0: "Teens", in1: "Broken" }, [11])).rejects.toThrow("missing.exr");
});

test("FrameBlend averages a frame with those before it, and keeps the range", async () => {
  expect(await play("FrameBlend", {}, { in: "Clock" }, [10])).toEqual({ shown: [8], range: null });
  expect(await play("FrameBlend", { numframes: 2 }, { in: "Teens" }, [11, 14])).toEqual({
    shown: [11, 13.5],
    range: [11, 14],
  });
});

// biome-ignore format: a case to a line
test.each([
  [{}, [11, 12, 13], [11, 14]],
  [{ speed: 2 }, [11, 13, 14], [11, 12]],
  [{ speed: 0.4 }, [11, 11, 12], [11, 18]],
  [{ speed: 0.25, filter: "blend" }, [11, 11.25, 11.5], [11, 23]],
  [{ speed: 0 }, [11, 11, 11], null],
  [{ reverse: true }, [14, 13, 12], [11, 14]],
  [{ lookup: [[0, 0], [1, 1]], speed: 3 }, [11, 12, 13], [11, 14]],
  [{ lookup: [[11, 14], [13, 13]], filter: "blend" }, [14, 13.5, 13], [11, 17]],
])("Retime %j shows %j at frames 11 to 13", async (knobs, shown, range) => {
  expect(await play("Retime", knobs, { in: "Teens" }, [11, 12, 13])).toEqual({ shown, range });
});

test("Retime reverses a generator over the comp's range", async () => {
  expect(await play("Retime", { reverse: true }, { in: "Clock" }, [1, 10])).toEqual({ shown: [10, 1], range: null });
});

test("a frame of footage that is missing stops only the frames that show it", async () => {
  const folder = newFolder();
  const { op, knobs } = await footage(folder);
  rmSync(join(folder, "grey.1.png"));
  const nodes = {
    Plate: { op, knobs: { ...knobs, first: 1, last: 3 } },
    Subject: { op: "Retime", inputs: { in: "Plate" }, knobs: { reverse: true } },
  };
  expect((await picture(nodes, "Subject", { frame: 2 })).range).toEqual([1, 3]);
  await expect(picture(nodes, "Subject", { frame: 3 })).rejects.toThrow("grey.1.png");
});
