import { describe, expect, test } from "vitest";
import { pixels, useEngine } from "../../../testing/engine.ts";

const bipack = useEngine();
const settings = { format: [256, 128] };
const wave = (period) =>
  Array.from({ length: 256 * 128 }, (_, i) => 0.5 + 0.4 * Math.sin((i % 256) / period) * Math.cos((i >> 8) / period));
const worst = (a, b) => a.reduce((most, value, index) => Math.max(most, Math.abs(value - b[index])), 0);

describe("a view", () => {
  test("rounds and clamps to 8 bits, shows NaN as black, and starts at the top row", async () => {
    const source = pixels({ R: [0.2, 2, -1], G: [1, "NaN", 0.4].map(Number), B: [0, 1, 1 / 255] }, { format: [1, 3] });
    const { rgba } = await (await bipack.open({ source })).view("source");
    expect([...rgba]).toEqual([0, 102, 1, 255, 255, 0, 255, 255, 51, 255, 0, 255]);
  });

  test("keeps a flat plate flat up to edges that do not divide evenly", async () => {
    const source = pixels({ R: 0.4, G: 0.4, B: 0.4 }, { format: [37, 21], box: [-5, -3, 37, 21] });
    const { rgba, region } = await (await bipack.open({ source })).view("source", {
      reduction: 4,
      box: [-2, -1, 10, 6],
    });
    expect(region).toEqual([-2, -1, 10, 6]);
    expect(new Set(rgba)).toEqual(new Set([102, 255]));
  });

  test("is computed at the reduced size, and looks like the exact one", async () => {
    const nodes = {
      source: pixels({ R: wave(20), G: wave(30), B: wave(40), A: 1 }, { edges: "repeat" }),
      grade: { op: "Grade", inputs: { in: "source" }, knobs: { multiply: 0.9 } },
      turn: { op: "Transform", inputs: { in: "grade" }, knobs: { rotate: 10, translate: [9, 4], scale: 1.6 } },
      soft: { op: "Blur", inputs: { in: "turn" }, knobs: { size: 12 } },
      crop: { op: "Crop", inputs: { in: "soft" }, knobs: { box: [0, 0, 256, 128], softness: 60 } },
    };
    const project = await bipack.open(nodes, { settings });
    const quick = await project.view("crop", { reduction: 2 });
    expect((await bipack.engine()).stats().work.grade.pixels).toBeLessThanOrEqual((256 * 128) / 4);
    const exact = await project.view("crop", { reduction: 2, exact: true });
    expect(exact.key).not.toBe(quick.key);
    expect(worst(quick.rgba, exact.rgba)).toBeLessThanOrEqual(3);
  });

  test("in a drag, keeps what stays the same and drops what does not", async () => {
    const engine = await bipack.engine();
    const still = { op: "Blur", inputs: { in: "source" }, knobs: { size: 3 } };
    const held = [];
    for (let move = 0; move < 12; move++) {
      const dragged = { op: "Blur", inputs: { in: "still" }, knobs: { size: 4 + move / 100 } };
      const nodes = { source: pixels({ R: wave(7) }), still, dragged };
      await (await bipack.open(nodes, { settings })).view("dragged", { isFleeting: true });
      held.push({ bytes: engine.stats().bytesHeld, tasks: engine.stats().work.still.tasks });
    }
    expect(held.at(-1)).toEqual({ bytes: held[5].bytes, tasks: held[0].tasks });
  });

  test("computes nothing for a key that is known, and a still keeps its key", async () => {
    const project = await bipack.open({ board: { op: "CheckerBoard" } });
    const first = await project.view("board");
    const second = await project.view("board", { frame: 9, isKnown: (key) => key === first.key });
    expect(second.rgba).toBeUndefined();
  });
});

test("status gives each node its own problems, and describes the sound ones", async () => {
  const project = await bipack.open({
    lost: { op: "Read", knobs: { file: "nowhere.exr" } },
    below: { op: "Grade", inputs: { in: "lost" } },
    typo: { op: "Grade", knobs: { gama: 2 } },
    fine: { op: "Constant" },
  });
  const status = await project.status();
  expect(status.get("lost").problems[0].message).toContain("nowhere.exr");
  expect(status.get("below")).toEqual({ files: [], problems: [] });
  expect(status.get("typo").problems).toHaveLength(1);
  expect(status.get("fine").image.box).toEqual([0, 0, 64, 48]);
});
