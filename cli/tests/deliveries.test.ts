// The example of docs/deliveries.md, rendered by the real command and judged by other programs.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { filesIn, startBipack } from "../../testing/cli.ts";
import { ffmpeg } from "../../testing/codecs.ts";
import { useEngine } from "../../testing/engine.ts";
import { FFMPEGS, pathWith } from "../../testing/ffmpeg.ts";
import { tagsOf } from "../../testing/movies.ts";
import { lacks, oiiotool, temporaryFolders } from "../../testing/outside.ts";
import { clickTrack, listenTo } from "../../testing/sound.ts";

const textOf = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const tool = (name, source) => ({ ...JSON.parse(textOf(`tools/${name}.bipack`)).nodes[name], inputs: { in: source } });

const bipack = useEngine();
const folder = temporaryFolders();
const [WIDTH, HEIGHT] = [320, 180];
/** The plate is white at these frames, and the sound beeps. */
const FLASHES = [1013, 1031];

/** The plate starts at 10:00:59:20, so its time code turns a minute. */
function timecodeAt(frame) {
  const count = 59 * 24 + 20 + frame - 1001;
  const parts = [10, Math.floor(count / 24 / 60), Math.floor(count / 24) % 60, count % 24];
  return parts.map((part) => String(part).padStart(2, "0")).join(":");
}

function reviewComp() {
  const comp = JSON.parse(/```json\n(.*?)```/s.exec(textOf("docs/deliveries.md"))[1]);
  Object.assign(comp.nodes, { BurnIn: tool("BurnIn", "Plate"), Slate: tool("Slate", "BurnIn") });
  comp.nodes.Review.inputs.in = "Slate";
  return comp;
}

/** The brightness of each frame's middle left, clear of the text and the thumbnail. */
const brightnessOf = (movie) => [
  ...ffmpeg("-i", [movie, ..."-vf crop=2:2:4:90,scale=1:1 -pix_fmt gray -f rawvideo -".split(" ")]),
];

describe.skipIf(lacks("oiiotool", "ffmpeg"))("a review movie", () => {
  let home = "";
  beforeAll(() => {
    home = folder();
    const frames = Array.from({ length: 48 }, (_, at) => 1001 + at);
    const words = frames.map((frame) => {
      const grey = FLASHES.includes(frame) ? 1 : 0.18;
      const tags = `--attrib:type=timecode smpte:TimeCode ${timecodeAt(frame)} --attrib reelName A001`;
      return `--pattern constant:color=${grey} ${WIDTH}x${HEIGHT} 3 -d half ${tags} -o`.split(" ");
    });
    oiiotool(...frames.flatMap((frame, at) => [...words[at], join(home, `plate.${frame}.exr`)]));
    const times = FLASHES.map((frame) => (frame - 1001) / 24);
    clickTrack(join(home, "cut.wav"), times, 2);
    writeFileSync(join(home, "a010_v001.bipack"), JSON.stringify(reviewComp()));
  });

  /** Checks the movie of the frames from `first` to `last`, and gives their brightness. */
  async function expectInStep([first, last], tools, ...flags) {
    const args = ["render", "a010_v001.bipack", ...flags];
    const { code, stderr } = await startBipack(home, args, { PATH: pathWith(tools.folder) }).ended;
    expect([code, stderr]).toEqual([0, expect.not.stringMatching(/warning/i)]);
    const movie = join(home, "out/a010_v001.mov");
    const brightness = brightnessOf(movie);
    const { streams, clicks, seconds } = listenTo(movie, tools.folder);
    const flashes = FLASHES.filter((frame) => frame >= first && frame <= last).map((frame) => frame - first);

    expect(streams.map(({ codec_tag_string }) => codec_tag_string)).toEqual(["apch", "in24", "tmcd"]);
    expect(tagsOf(movie)).toMatchObject({ timecode: timecodeAt(first), reel_name: "A001" });
    expect([brightness.length, seconds * 24]).toEqual([last - first + 1, last - first + 1]);
    expect(brightness.flatMap((value, at) => (value > 240 ? [at] : []))).toEqual(flashes);
    expect(clicks.map((time) => time * 24)).toEqual(flashes.map((at) => expect.closeTo(at, 1)));
    return brightness;
  }

  test("has a slate frame, a time code track and sound in step, and the final frames have no slate", async () => {
    const [slate, picture] = await expectInStep([1000, 1048], FFMPEGS[0]);
    // 18% grey is 125 in Rec.1886.
    expect([slate < 40, Math.abs(picture - 125) < 3]).toEqual([true, true]);
    const finals = filesIn(join(home, "out")).filter((file) => file.endsWith(".exr"));
    expect([finals.length, finals[0]]).toEqual([48, "a010_v001.1001.exr"]);
    expect(oiiotool("--info", "-v", join(home, "out", finals[4]))).toContain("smpte:TimeCode: 10:01:00:00");
  });

  test("stays in step over another range, with the newest ffmpeg", async () => {
    await expectInStep([1020, 1040], FFMPEGS.at(-1), "-X", "Review", "-F", "1010-1040", "--set", "Review.first=1020");
  });

  test("has each frame's time code burnt in", async () => {
    const { nodes, settings } = reviewComp();
    const redOf = async (frame, text) => {
      const BurnIn = { ...nodes.BurnIn, knobs: text && { bottom_right: text } };
      return (await bipack.picture({ ...nodes, BurnIn }, "Slate", { frame, settings, folder: home })).planes.get("R");
    };
    const isSame = (a, b) => a.every((value, at) => value === b[at]);
    for (const frame of [1004, 1005]) {
      const shown = await redOf(frame);
      expect(isSame(shown, await redOf(frame, `${timecodeAt(frame)}   |   ${frame}`))).toBe(true);
      expect(isSame(shown, await redOf(frame, `${timecodeAt(frame + 1)}   |   ${frame}`))).toBe(false);
    }
  });
});

test("a picture with no time code gets its frame number as one, on the slate too", async () => {
  const nodes = { In: { op: "Constant" }, BurnIn: tool("BurnIn", "In"), Slate: tool("Slate", "BurnIn") };
  const project = await bipack.open(nodes, { settings: { first: 1000, last: 1010 } });
  const timecodes = [1000, 1001].map(async (frame) => (await project.inspect("Slate", { frame })).metadata.timecode);
  expect([project.problems, await Promise.all(timecodes)]).toEqual([[], ["00:00:41:16", "00:00:41:17"]]);
});
