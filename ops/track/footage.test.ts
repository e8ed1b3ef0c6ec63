import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { corpus, lacks, PYTHON, temporaryFolders } from "../../testing/outside.ts";
import { rms, track } from "../../testing/tracking.ts";

const folder = temporaryFolders();
vi.stubEnv("XDG_CACHE_HOME", folder());
const { open } = useEngine();
const range = (first, last, step = 1) =>
  Array.from({ length: (last - first) / step + 1 }, (_, at) => first + at * step);
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

describe.skipIf(lacks("corpus", "python3-openimageio"))("a photograph on a known path", () => {
  const SIZE = [160, 120];
  const FEATURES = [
    [-35, -22],
    [32, -20],
    [30, 24],
    [-30, 20],
  ];

  /** `linear` gives a frame's turn, scale and skew. Gives each track's RMS error in pixels. */
  async function errors(count, key, linear) {
    const placeAt = (frame, [u, v]) => {
      const [a, b, c, d] = linear(frame);
      const [x, y] = [80 + 17 * Math.sin(frame / 7) + 2 * Math.sin(frame * 2.1), 60 + 11 * Math.cos(frame / 5)];
      return [x + a * u + b * v, y + c * u + d * v];
    };
    const frames = range(1, count).map((frame) => {
      const [[a, b, c, d], [x, y]] = [linear(frame), placeAt(frame, [-1100, -600])];
      return { matrix: [a, b, x, c, d, y, 0, 0, 1], gain: 2 ** Math.sin(frame / 9) };
    });
    const shot = folder();
    execFileSync(PYTHON, ["testing/moved_photo.py", corpus("formats/jpeg/Landscape_1.jpg"), shot], {
      input: JSON.stringify({ size: SIZE, grain: 0.01, frames }),
    });
    const points = FEATURES.map((feature, index) => ({ name: `t${index}`, frame: key, at: placeAt(key, feature) }));
    const Shot = { op: "Read", knobs: { file: join(shot, "shot.#.exr") } };
    const { tracks, warnings } = await track(open, { Shot }, points, { first: 1, last: count, format: SIZE });
    expect(warnings).toEqual([]);
    return FEATURES.map((feature, index) => {
      expect(tracks[`t${index}`].map(({ frame }) => frame)).toEqual(range(1, count));
      return rms(tracks[`t${index}`].map(({ frame, at }) => apart(at, placeAt(frame, feature))));
    });
  }

  test("is tracked both ways within 0.1 pixel over 100 frames, through grain and two stops", async () => {
    const found = await errors(100, 40, () => [1, 0, 0, 1]);
    expect(Math.max(...found)).toBeLessThan(0.1);
  });

  test("is tracked as it turns by 30°, grows by 30% and skews", async () => {
    const found = await errors(30, 1, (frame) => {
      const [angle, size, skew] = [(frame * Math.PI) / 180, 0.8 + frame * 0.008, frame / 200];
      const [cos, sin] = [size * Math.cos(angle), size * Math.sin(angle)];
      return [cos, cos * skew - sin, sin, sin * skew + cos];
    });
    expect(Math.max(...found)).toBeLessThan(0.1);
  });
});

describe.skipIf(lacks("corpus"))("real footage", () => {
  const shot = (name) => ({ Shot: { op: "Read", knobs: { file: corpus(`footage/track/${name}/${name}.####.jpg`) } } });
  const placed = (places) => places.map((at, index) => ({ name: `t${index}`, frame: 1001, at }));
  const FRAMES = range(1003, 1048, 3);

  function middleOfAlpha({ region: [left, bottom, right], planes }) {
    let [sum, x, y] = [0, 0, 0];
    planes.get("A").forEach((alpha, at) => {
      if (alpha === 0) return;
      [sum, x, y] = [sum + alpha, x + alpha * (at % (right - left)), y + alpha * Math.floor(at / (right - left))];
    });
    return [left + 0.5 + x / sum, bottom + 0.5 + y / sum];
  }

  /** The middle of the dark pixels that are joined to a place. */
  function middleOfInk({ planes }, [x, y]) {
    const [green, ink] = [planes.get("G"), new Set([Math.floor(y) * 640 + Math.floor(x)])];
    for (const at of ink)
      for (const next of [at - 1, at + 1, at - 640, at + 640]) if (green[next] < 0.17) ink.add(next);
    const mean = (of) => [...ink].reduce((sum, at) => sum + of(at), 0) / ink.size + 0.5;
    return [mean((at) => at % 640), mean((at) => Math.floor(at / 640))];
  }

  test("four tracks pin cards to the squares of the board", async () => {
    const settings = { first: 1001, last: 1048, format: [640, 480] };
    // The four tracked squares, and then three others.
    const squares = [
      [122, 268],
      [240, 182],
      [484, 315],
      [348, 364],
      [208, 306],
      [174, 231],
      [343, 311],
    ];
    const points = placed(squares.slice(0, 4)).map((point) => ({ ...point, pattern: 71, search: 101 }));
    const { warnings, add } = await track(open, shot("square_grid"), points, settings);
    expect(warnings).toEqual([]);
    const reference = await (await add({})).picture("Shot");
    const cards = squares.flatMap((square, index) => {
      const [x, y] = middleOfInk(reference, square);
      const knobs = { to1: [x - 4, y - 4], to2: [x + 4, y - 4], to3: [x + 4, y + 4], to4: [x - 4, y + 4] };
      return [
        [`Pin${index}`, { op: "CornerPin", inputs: { in: "Card" }, knobs }],
        [`Move${index}`, { op: "MatchMove", inputs: { in: `Pin${index}`, motion: "Tracker" } }],
      ];
    });
    const project = await add({
      Card: { op: "Constant", knobs: { color: 1, format: [16, 16] } },
      ...Object.fromEntries(cards),
    });
    const slipsAt = async (frame) => {
      const plate = await project.picture("Shot", { frame });
      const moved = await Promise.all(
        squares.map((_, index) => project.picture(`Move${index}`, { frame, box: [0, 0, 640, 480] })),
      );
      return moved.map(middleOfAlpha).map((card) => apart(middleOfInk(plate, card), card));
    };
    const slips = await Promise.all(range(1008, 1048, 8).map(slipsAt));
    expect(rms(slips.flatMap((each) => each.slice(0, 4)))).toBeLessThan(0.3);
    // The sheet is not quite flat, so no perspective holds all its squares.
    expect(rms(slips.flatMap((each) => each.slice(4)))).toBeLessThan(0.8);
  });

  /** How far a picture lies from another: the least squared difference among whole moves, and a parabola through it. */
  function shift(reference, picture) {
    const [[left, bottom, right, top], a, b] = [picture.region, reference.planes.get("G"), picture.planes.get("G")];
    const [width, height] = [right - left, top - bottom];
    const difference = ([dx, dy]) => {
      let sum = 0;
      for (let y = 9; y < height - 9; y++) {
        for (let at = y * width + 9; at < (y + 1) * width - 9; at++) sum += (a[at] - b[at + dy * width + dx]) ** 2;
      }
      return sum;
    };
    const moves = range(-8, 8).flatMap((dx) => range(-8, 8).map((dy) => [dx, dy, difference([dx, dy])]));
    const [x, y, least] = moves.reduce((best, move) => (move[2] < best[2] ? move : best));
    const vertex = (before, after) => (before - after) / (2 * (before + after - 2 * least));
    return Math.hypot(
      x + vertex(difference([x - 1, y]), difference([x + 1, y])),
      y + vertex(difference([x, y - 1]), difference([x, y + 1])),
    );
  }

  test("two tracks steady the highway, as measured on a pier of the bridge", async () => {
    const settings = { first: 1001, last: 1048, format: [426, 320] };
    const { warnings, add } = await track(
      open,
      shot("highway"),
      placed([
        [390, 229],
        [153, 211],
      ]),
      settings,
    );
    expect(warnings).toEqual([]);
    const project = await add({
      Steady: { op: "MatchMove", inputs: { in: "Shot", motion: "Tracker" }, knobs: { mode: "stabilize" } },
    });
    const shake = async (node) => {
      const view = (frame) => project.picture(node, { frame, box: [195, 255, 265, 305] });
      const reference = await view(1001);
      return rms((await Promise.all(FRAMES.map(view))).map((picture) => shift(reference, picture)));
    };
    expect(await shake("Shot")).toBeGreaterThan(1);
    expect(await shake("Steady")).toBeLessThan(0.25);
  });
});
