import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ffmpeg, ffprobe } from "../../../testing/codecs.ts";
import { pixels } from "../../../testing/engine.ts";
import { noise } from "../../../testing/exr.ts";
import { withEachFfmpeg } from "../../../testing/ffmpeg.ts";
import { near, readerOn } from "../../../testing/files.ts";
import { count, writeMovie } from "../../../testing/movies.ts";
import { temporaryFolders } from "../../../testing/outside.ts";

const folder = temporaryFolders();
const flat = (R, G, B, A = 1, format = [256, 128]) => pixels({ R, G, B, A }, { format });

withEachFfmpeg("writing a movie", (bipack, { share }) => {
  const read = readerOn(bipack);

  async function write(source, name, knobs = {}, settings = undefined) {
    const file = join(folder(), name);
    await writeMovie(bipack, source, { file, ...knobs }, settings);
    return file;
  }

  test.each(
    share([
      [
        [1, 0, 0],
        [63, 102, 240],
      ],
      [
        [0, 1, 0],
        [173, 42, 26],
      ],
    ]),
  )("Movie colour: %j is %j in H.264", async (colour, codes) => {
    const frames = ffmpeg("-i", [await write(flat(...colour), "a.mp4"), ..."-frames 1 -f rawvideo -".split(" ")]);
    const found = [0, 1, 1.25].map((planes) => frames[planes * 256 * 128]);
    for (const [index, code] of codes.entries()) expect(Math.abs(found[index] - code)).toBeLessThanOrEqual(1);
  });

  test.each([
    ["a.mkv", {}, "h264", "yuv420p"],
    ["a.mp4", { codec: "h265", datatype: "10" }, "hevc", "yuv420p10le"],
    ["a.MOV", {}, "prores", "yuv422p10le"],
    ["a.mov", { codec: "prores4444", channels: "rgba" }, "prores", "yuva444p12le"],
    ["a.mov", { codec: "dnxhr" }, "dnxhd", "yuv422p"],
    ["a.webm", {}, "vp9", "yuv420p"],
    ["a.mkv", { codec: "ffv1", datatype: "16", channels: "rgba" }, "ffv1", "yuva444p16le"],
  ])("%s %j is tagged, and reads back as the same colours", async (name, knobs, codec_name, pix_fmt) => {
    const file = await write(flat(0.4, 0.2, 0.05, 0.5, [256, 128, 2]), name, knobs, { first: 1, last: 2, fps: 23.976 });
    expect(ffprobe(file)).toMatchObject({
      ...{ codec_name, pix_fmt, nb_read_packets: "2", r_frame_rate: "24000/1001", sample_aspect_ratio: "2:1" },
      ...{ color_range: "tv", color_space: "bt709", color_primaries: "bt709", color_transfer: "bt709" },
    });
    const alpha = knobs.channels ? 0.5 : 1;
    const codes = ffmpeg("-i", [file, ..."-frames 1 -pix_fmt rgba -f rawvideo -".split(" ")]).subarray(0, 4);
    const expected = [...[0.4, 0.2, 0.05].map((light) => (light / alpha) ** (1 / 2.4)), alpha];
    expect([...codes].map((code) => code / 255)).toEqual(near(expected, 1.6));
    expect((await read({ file }, 2)).rgba()).toEqual(near([0.4, 0.2, 0.05, alpha], pix_fmt.endsWith("le") ? 2.5 : 1.8));
  });

  test.each(share(["Rec.2100 PQ", "ARRI LogC3"]))("%s reads back by its tags", async (colorspace) => {
    const file = await write(flat(2, 0.2, 0.1), "a.mov", { colorspace });
    expect((await read({ file })).rgba()).toEqual(near([2, 0.2, 0.1, 1], 1.3));
  });

  test("halved chroma lies on the left pixel, as BT.709 has it", async () => {
    const blue = Array.from({ length: 16 * 16 }, (_, at) => (at % 16) / 15);
    const file = await write(flat(0, 0, blue, 1, [16, 16]), "a.mov", { raw: true });
    const codes = new Uint16Array(new Uint8Array(ffmpeg("-i", [file, ..."-frames 1 -f rawvideo -".split(" ")])).buffer);
    expect(Math.abs(codes[256 + 4] - (512 + (448 * 8) / 15))).toBeLessThan(3);
  });

  test("an odd size is kept, pixel for pixel", async () => {
    const values = count(33 * 17).map((index) => noise(index, 0));
    const file = await write(flat(values, values, values, 1, [33, 17]), "a.mp4", { raw: true, quality: 100 });
    expect([...(await read({ file, raw: true })).planes.get("G")]).toEqual(near(values, 1));
  });

  test("any name works", async () => {
    for (const name of [`-i it's "№ 1" #### %04d $F4; Кадр.mp4`, "concat:a|b.mkv"]) {
      const file = await write(flat(1, 1, 1), name);
      expect(readdirSync(dirname(file)).filter((each) => each !== ".bipack")).toEqual([name]);
      expect((await read({ file }, 2)).rgba()).toEqual(near([1, 1, 1, 1], 2));
    }
  });

  test("what a container or a codec cannot hold is refused", async () => {
    await expect(write(flat(1, 1, 1), "a.mp4", { codec: "prores422" })).rejects.toThrow(
      ".mp4 is written with h264, h265, vp9",
    );
    await expect(write(flat(1, 1, 1, 1, [16, 16]), "a.mov", { codec: "dnxhr" })).rejects.toThrow(
      /a\.mov: .*at least 256x120/,
    );
  });
});
