import { join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { ffmpeg, ffprobe } from "../../../testing/codecs.ts";
import { useEngine } from "../../../testing/engine.ts";
import { withEachFfmpeg, withOneFfmpeg } from "../../../testing/ffmpeg.ts";
import { readerOn } from "../../../testing/files.ts";
import { altered, H264, movieMaker, tagsOf, writeMovie } from "../../../testing/movies.ts";
import { lacks, oiiotool, temporaryFolders } from "../../../testing/outside.ts";

const folder = temporaryFolders();
const { ramp } = movieMaker(folder);
const NTSC = "30000/1001";
const REEL = "-metadata:s:v reel_name=A001";

async function copy(bipack, source, name, settings, knobs = {}) {
  const file = join(folder(), name);
  const warnings = await writeMovie(bipack, { op: "Read", knobs: { file: source } }, { file, ...knobs }, settings);
  return { file, warnings, tags: tagsOf(file) };
}

withEachFfmpeg("a movie's time code", (bipack) => {
  const read = readerOn(bipack);

  test.each([
    ["a.mov", `-c:v prores ${REEL}`, "24", "01:00:00:22", "01:00:01:00", "A001"],
    ["a.mp4", H264, NTSC, "00:00:59;28", "00:01:00;02", undefined],
    ["a.mxf", "-c:v mpeg2video -metadata reel_name=A001", "25", "10:00:00:23", "10:00:01:00", "A001"],
    ["a.mkv", `${H264} -metadata reel_name=A001`, "60000/1001", "23:59:59:58", "00:00:00:00", "A001"],
  ])("that of %s advances", async (name, options, rate, start, third, reel) => {
    const file = ramp(name, `${options} -timecode ${start}`, rate);
    const [frames, seconds = 1] = rate.split("/");
    const { metadata, warnings } = await read({ file }, 3);
    expect(warnings).toEqual([]);
    expect(metadata).toEqual({
      ...{ timecode: third, reel, fps: frames / seconds },
      ...{ "movie:timeCode": start, "movie:fps": expect.closeTo(frames / seconds, 3) },
    });
  });

  test("MPEG-2's own is read, unless it starts at zero", async () => {
    const startOf = async (options) =>
      (await read({ file: ramp("a.ts", `-c:v mpeg2video ${options}`, "25") }, 2)).metadata;
    for (const groups of ["-g 1", "-g 12 -bf 2 -sc_threshold 1e9"]) {
      expect((await startOf(`${groups} -gop_timecode 02:00:00:03`)).timecode).toBe("02:00:00:04");
    }
    expect((await startOf("-q 2")).timecode).toBeUndefined();
  });

  test("a track that counts 30 to the second is counted at the pictures' 60", async () => {
    const file = altered(ramp("a.mov", "-c:v prores -timecode 01:00:00:40", "60"), (bytes) => {
      const description = bytes.lastIndexOf("tmcd");
      bytes.writeUInt32BE(2 * bytes.readUInt32BE(description + 24), description + 24);
      bytes[description + 28] = 30;
      bytes.writeUInt32BE(3600 * 30 + 20, bytes.indexOf("mdat") + 4);
      return bytes;
    });
    expect(tagsOf(file).timecode).toBe("01:00:00:20");
    expect((await read({ file }, 2)).metadata).toMatchObject({ timecode: "01:00:00:41", fps: 60 });
  });

  test("so is an MXF's that counts 25 to the second, at the pictures' 50", async () => {
    const file = altered(ramp("a.mxf", "-c:v mpeg2video -timecode 00:00:00:20", "50"), (bytes) => {
      const base = Uint8Array.of(0x15, 2, 0, 2, 0, 50);
      for (let at = bytes.indexOf(base); at >= 0; at = bytes.indexOf(base)) bytes[at + 5] = 25;
      return bytes;
    });
    expect((await read({ file }, 2)).metadata).toMatchObject({ timecode: "00:00:00:41", fps: 50 });
  });

  test("an edit that trims the movie moves it on", async () => {
    const file = altered(
      ramp("a.mov", "-c:v prores -timecode 01:00:00:00 -video_track_timescale 2400", "24"),
      (bytes) => {
        for (const list of [bytes.indexOf("elst"), bytes.lastIndexOf("elst")]) {
          bytes.writeUInt32BE(1000, list + 12);
          bytes.writeUInt32BE(1200, list + 16);
        }
        return bytes;
      },
    );
    const { metadata, rgba } = await read({ file, raw: true });
    expect([metadata.timecode, Math.round(rgba()[1] * 51)]).toEqual(["01:00:00:12", 13]);
  });

  test.each(["a.mov", "a.mp4", "a.mkv", "a.webm"])(
    "%s starts at its first frame's, with reel and aspect",
    async (name) => {
      const source = ramp("a.mov", `-c:v prores -vf setsar=3/2 -timecode 01:00:00:10 ${REEL}`, "24");
      const { file, tags, warnings } = await copy(bipack, source, name, { first: 3, last: 6 });
      expect([tags.timecode, tags.reel_name, warnings]).toEqual(["01:00:00:12", "A001", []]);
      expect(ffprobe(file)).toMatchObject({ sample_aspect_ratio: "3:2", r_frame_rate: "24/1" });
      expect((await read({ file }, 2)).metadata).toMatchObject({ timecode: "01:00:00:13", reel: "A001", fps: 24 });
    },
  );

  test("a MOV keeps a reel that has no time code, as text, beside a note of its colours", async () => {
    const [source, reel] = [join(folder(), "a.mkv"), "-y «№ 1»; a=b"];
    ffmpeg("-i", [ramp("a.mkv", H264, "24"), "-c", "copy", "-metadata", `reel_name=${reel}`, source]);
    const { tags } = await copy(bipack, source, "a.mov", undefined, { colorspace: "ACEScct" });
    expect([tags.timecode, tags.reel_name, tags.comment]).toEqual([undefined, reel, "colorspace=ACEScct"]);
  });
});

withOneFfmpeg("counting time code", (bipack) => {
  const read = readerOn(bipack);

  test("one that cannot exist is left out, with a warning", async () => {
    const { metadata, warnings } = await read({ file: ramp("a.mkv", `${H264} -metadata timecode=01:00:00:29`) });
    expect([metadata.timecode, warnings]).toEqual([undefined, [expect.stringContaining("01:00:00:29, cannot exist")]]);
  });

  test("at a variable frame rate, it follows the clock", async () => {
    const options = "-vf select=lt(n\\,5)+gte(n\\,25) -fps_mode passthrough -c:v ffv1 -timecode 01:00:00:00";
    const file = ramp("a.mkv", options, "30", 30);
    const timecodes = [];
    for (const timing of ["ignore", "keep"]) timecodes.push((await read({ file, timing }, 8)).metadata.timecode);
    expect(timecodes).toEqual(["01:00:00:27", "01:00:00:07"]);
  });

  test.skipIf(lacks("oiiotool"))("each frame's reaches the standard field of an EXR", async () => {
    const source = { op: "Read", knobs: { file: ramp("a.mov", "-c:v prores -timecode 01:00:00:22", "24") } };
    const out = folder();
    await writeMovie(bipack, source, { file: join(out, "#.exr") }, { first: 1, last: 3 });
    const printed = oiiotool("--info", "-v", ...[1, 2, 3].map((frame) => join(out, `${frame}.exr`)));
    expect(printed.match(/(?<=smpte:TimeCode: )\S+/g)).toEqual(["01:00:00:22", "01:00:00:23", "01:00:01:00"]);
  });

  test.each([
    [29.97, "01:00:00;28", []],
    [30, "01:00:00;28", [/runs at 29.97 fps, but the movie gets the comp's 30$/]],
    [300, undefined, [/so the movie has none$/]],
    [24, "01:00:00:22", [/comp's 24; the time code 01:00:00;28 does not exist at 24 fps, so .* 01:00:00:22$/]],
  ])("drop frame in a comp at %d fps starts at %s", async (fps, start, expected) => {
    const source = ramp("a.mov", "-c:v prores -timecode 01:00:00;28", NTSC);
    const { tags, warnings } = await copy(bipack, source, "a.mov", { first: 1, last: 2, fps });
    expect([tags.timecode, warnings]).toEqual([start, expected.map((words) => expect.stringMatching(words))]);
  });
});

withEachFfmpeg("a variable frame rate", (bipack) => {
  const read = readerOn(bipack);
  const pictureIn = ({ rgba }) => Math.round(rgba()[1] * 51) - 1;

  test.each([
    ["a.mp4", H264],
    ["a.mkv", H264],
    ["a.mov", "-c:v prores"],
    ["a.avi", H264],
  ])("a screen recording in %s warns, or keeps its timing", async (name, codec) => {
    const file = ramp(name, `-vf select=lt(n\\,5)+gte(n\\,25) -fps_mode passthrough ${codec}`, "30", 30);
    const plain = await read({ file, raw: true }, 8);
    expect([pictureIn(plain), plain.range]).toEqual([27, [1, 10]]);
    expect(plain.warnings).toEqual([expect.stringContaining("its 10 pictures last 30 frames at 30 fps")]);
    expect((await read({ file, timing: "ignore" })).warnings).toEqual([]);
    for (const [frame, picture] of [
      [4, 3],
      [8, 4],
      [25, 4],
      [26, 25],
      [30, 29],
    ]) {
      const kept = await read({ file, raw: true, timing: "keep" }, frame);
      expect([pictureIn(kept), kept.range, kept.metadata.fps, kept.warnings]).toEqual([picture, [1, 30], 30, []]);
    }
  });

  test("a phone's jitter gives no warning", async () => {
    const jitter = "-vf settb=1/90000,setpts=N*3000+300*sin(N*N) -enc_time_base 1/90000 -fps_mode passthrough";
    const { warnings, metadata, range } = await read({
      file: ramp("a.mp4", `${jitter} ${H264}`, "30"),
      timing: "auto",
    });
    expect([warnings, range, metadata.fps]).toEqual([[], [1, 48], expect.closeTo(30, 1)]);
  });
});

const readStill = readerOn(useEngine());

test.each(["gif", "webp"])("an animated %s with uneven delays warns, or keeps its timing", async (type) => {
  async function animation(delay) {
    const file = join(folder(), `a.${type}`);
    const raw = { width: 1, height: 3, channels: 1, pageHeight: 1 };
    await sharp(Uint8Array.of(0, 51, 102), { raw })
      .toFormat(type, { delay, lossless: true })
      .toFile(file);
    return file;
  }
  expect(await readStill({ file: await animation([40, 40, 40]) })).toMatchObject({
    warnings: [],
    metadata: { fps: 25 },
  });
  const file = await animation([100, 400, 200]);
  expect((await readStill({ file })).warnings).toEqual([expect.stringContaining("3 pictures last 7 frames at 10 fps")]);
  const { rgba, range } = await readStill({ file, raw: true, timing: "keep" }, 5);
  expect([rgba()[0], range]).toEqual([expect.closeTo(0.2), [1, 7]]);
});
