import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ffmpeg } from "../../../testing/codecs.ts";
import { useEngine } from "../../../testing/engine.ts";
import { withEachFfmpeg } from "../../../testing/ffmpeg.ts";
import { collectWarnings, readerOn } from "../../../testing/files.ts";
import { tagsOf, writeMovie } from "../../../testing/movies.ts";
import { lacks, temporaryFolders } from "../../../testing/outside.ts";
import { clickTrack, listenTo } from "../../../testing/sound.ts";

const folder = temporaryFolders();
const SETTINGS = { first: 1001, last: 1025, fps: 25 };
const GREY = { op: "Constant", knobs: { color: [0.2, 0.2, 0.2] } };

const made = new Map();
const once = (name, make) => made.get(name) ?? made.set(name, make(join(folder(), name))).get(name);
/** It beeps 5 and 15 frames in, and lasts 20. Its name would mean something to a shell, or to ffmpeg. */
const clicks = () => once("-it's a:b;$(c) %d.wav", (file) => clickTrack(file, [0.2, 0.6], 0.8));

withEachFfmpeg("a movie's sound", (bipack, tools) => {
  async function written(name, knobs, settings = SETTINGS) {
    const file = join(folder(), name);
    const warnings = await writeMovie(bipack, GREY, { file, audio: clicks(), ...knobs }, settings);
    const heard = listenTo(file, tools.folder);
    return { ...heard, file, warnings, frames: heard.clicks.map((time) => Math.round(time * 25 * 2) / 2) };
  }

  test.each([
    ["a.mov", {}, "pcm_s24le", [5, 15], 25],
    ["a.mp4", { audio_offset: 3 }, "aac", [8, 18], 25],
    ["a.mkv", { audio_offset: -7.5 }, "pcm_s24le", [7.5], 25],
    ["a.webm", { first: 1004, last: 1013 }, "opus", [2], 10],
  ])("%s with %j is %s, and beeps at frames %j of %i", async (name, knobs, codec, frames, length) => {
    const heard = await written(name, knobs);
    expect([heard.frames, heard.streams[1].codec_name, heard.warnings]).toEqual([frames, codec, []]);
    expect(Math.abs(heard.seconds * 25 - length)).toBeLessThan(codec === "pcm_s24le" ? 0.01 : 1);
  });

  test("a movie's own sound is counted from its first picture, and its tags stay behind", async () => {
    const audio = once("late.mkv", (file) => {
      const picture = "-itsoffset 0.08 -f lavfi -i color=s=16x16:r=25:d=0.6 -i";
      ffmpeg(picture, [
        `file:${clicks()}`,
        ..."-c:v ffv1 -vsync passthrough -c:a flac -metadata title=x".split(" "),
        file,
      ]);
      return file;
    });
    const { frames, file } = await written("a.mov", { audio });
    expect([frames, tagsOf(file).title]).toEqual([[3, 13], undefined]);
  });

  test("frames beyond the sound are silent, with a warning", async () => {
    const { frames, seconds, warnings } = await written("a.mov", { first: 1023 });
    expect([frames, seconds, warnings]).toEqual([[], 3 / 25, [expect.stringContaining("frames 1023-1025 are silent")]]);
  });

  test("VP9 keeps alpha in WebM, and says where it cannot", async () => {
    const source = { op: "Constant", knobs: { color: [0.1, 0.1, 0.1, 0.4] } };
    const [file, mp4] = [join(folder(), "a.webm"), join(folder(), "a.mp4")];
    expect(await writeMovie(bipack, source, { file, channels: "rgba" })).toEqual([]);
    const [, , , alpha] = ffmpeg("-c:v libvpx-vp9 -i", [file, ..."-frames:v 1 -pix_fmt rgba -f rawvideo -".split(" ")]);
    expect(Math.abs(alpha - 0.4 * 255)).toBeLessThanOrEqual(1);
    expect((await readerOn(bipack)({ file })).rgba()).toEqual([0.1, 0.1, 0.1, 0.4].map((v) => expect.closeTo(v, 2)));
    const warnings = await writeMovie(bipack, source, { file: mp4, codec: "vp9", channels: "rgba" });
    expect(warnings).toEqual([expect.stringContaining("cannot hold alpha")]);
  });
});

describe.skipIf(lacks("ffmpeg"))("sound that cannot be used", () => {
  const bipack = useEngine();

  test("frames with gaps get none, with a warning", async () => {
    const { warnings, onEvent } = collectWarnings();
    const Out = { op: "Write", inputs: { in: "In" }, knobs: { file: join(folder(), "a.mov"), audio: clicks() } };
    await (await bipack.open({ In: GREY, Out })).render({ frames: [1, 3], onEvent });
    expect(warnings).toEqual([expect.stringContaining("gets no sound")]);
  });

  test.each([
    ["missing.wav", undefined, "no such file"],
    ["junk.wav", "not sound at all", "it is damaged, or is no movie"],
    ["list.wav", "ffconcat version 1.0\nfile other.wav\n", "it is damaged, or is no movie"],
  ])("%s is refused by name, and no movie is left", async (name, contents, cause) => {
    const [audio, file] = [join(folder(), name), join(folder(), "a.mov")];
    if (contents) writeFileSync(audio, contents);
    const rendered = writeMovie(bipack, GREY, { file, audio });
    await expect(rendered).rejects.toMatchObject({
      problems: [{ node: "Out", knob: "audio", message: expect.stringContaining(`${audio}: ${cause}`) }],
    });
    expect(existsSync(file)).toBe(false);
  });
});
