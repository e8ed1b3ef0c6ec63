import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { CancelledError } from "../../engine/errors.ts";
import { constantTo, filesIn, startBipack, withComp } from "../../testing/cli.ts";
import { ffmpeg, ffprobe } from "../../testing/codecs.ts";
import { pixels, useEngine } from "../../testing/engine.ts";
import { noise } from "../../testing/exr.ts";
import { near, readerOn } from "../../testing/files.ts";
import { lacks, temporaryFolders } from "../../testing/outside.ts";

const folder = temporaryFolders();
const bipack = useEngine({ threads: 3 });
const read = readerOn(bipack);
const count = (length) => Array.from({ length }, (_, index) => index + 1);
const waitFor = (check) => vi.waitFor(check, { timeout: 20_000 });

/** 48 frames, of which frame n is flat grey 5n. */
function ramp(name, options) {
  const file = join(folder(), name);
  const frames = Buffer.concat(count(48).map((frame) => Buffer.alloc(64 * 48 * 3, 5 * frame)));
  ffmpeg(`-f rawvideo -pix_fmt rgb24 -s 64x48 -r 24000/1001 -i - -sws_flags accurate_rnd ${options}`, [file], frames);
  return file;
}
const H264 = "-c:v libx264 -pix_fmt yuv420p -qp 4 -x264-params bframes=3:b-adapt=0:keyint=12:scenecut=0";

async function greyAt(file, frame, knobs = {}) {
  const { planes, range } = await read({ file, raw: true, ...knobs }, frame);
  return { grey: planes.get("G")[0] * 255, range };
}

const flat = (R, G, B, A = 1, format = [256, 128]) => pixels({ R, G, B, A }, { format });

async function write(source, name, knobs = {}, settings = { first: 1, last: 2 }) {
  const file = join(folder(), name);
  const nodes = { In: source, Out: { op: "Write", inputs: { in: "In" }, knobs: { file, ...knobs } } };
  await (await bipack.open(nodes, { settings })).render();
  return file;
}

describe.skipIf(lacks("ffmpeg"))("reading", { timeout: 60_000 }, () => {
  test.each([
    ["a.mp4", H264],
    ["a.mkv", H264],
  ])("Movie order: %s is frame-exact in any order", async (name, options) => {
    const file = ramp(name, options);
    for (const frame of [30, 2, 48, 13, ...count(48)]) {
      const { grey, range } = await greyAt(file, frame);
      expect(Math.abs(grey - 5 * frame), `frame ${frame}`).toBeLessThanOrEqual(2);
      expect(range).toEqual([1, 48]);
    }
  });

  test.each([
    ["open groups.mp4", `${H264}:open-gop=1`],
    ["late start.mts", `${H264} -output_ts_offset 100`],
    ["uneven.mkv", `${H264} -vf setpts=N*N+N -vsync 0`],
    ["untimed.avi", H264],
    ["a.mxf", "-c:v mpeg2video -bf 2 -q 1"],
    ["prores.mov", "-c:v prores"],
    ["full range.mov", "-c:v mjpeg -q 1"],
    ["rgb.mov", "-c:v qtrle"],
  ])("so is %s", async (name, options) => {
    const file = ramp(name, options);
    for (const frame of [48, 24, 23, 22]) {
      const { grey, range } = await greyAt(file, frame);
      expect([Math.round(grey / 5), range]).toEqual([frame, [1, 48]]);
    }
  });

  test("a movie trimmed by an edit list starts at its cut, and a phone's is turned upright", async () => {
    const file = join(folder(), "cut.mp4");
    ffmpeg("-ss 0.2 -i", [ramp("a.mp4", H264), ..."-c copy -metadata:s:v rotate=90".split(" "), file]);
    const { grey, range } = await greyAt(file, 1);
    expect([Math.round(grey / 5), range]).toEqual([6, [1, 43]]);
    expect((await read({ file })).box).toEqual([0, 0, 48, 64]);
    expect(Math.round((await greyAt(file, 45, { after: "loop" })).grey / 5)).toBe(7);
  });

  test("it follows the matrix, range, depth and curve in the tags", async () => {
    const made = (codes, options) => {
      const file = join(folder(), "a.mkv");
      const frame = Uint16Array.from(codes.flatMap((code) => Array(256).fill(code)));
      ffmpeg(
        `-f rawvideo -pix_fmt yuv444p10le -s 16x16 -i - -c:v ffv1 ${options}`,
        [file],
        new Uint8Array(frame.buffer),
      );
      return file;
    };
    const red601 = made([326, 361, 960], "-colorspace smpte170m");
    expect((await read({ file: red601, raw: true })).rgba()).toEqual(near([1, 0, 0, 1], 2.7));
    const grey = made([503, 512, 512], "-colorspace bt709 -color_trc bt709");
    expect((await read({ file: grey })).rgba()[0]).toBeCloseTo(((503 - 64) / 876) ** 2.4, 4);
    const linear = made([503, 512, 512], "-color_range pc -color_trc linear");
    expect((await read({ file: linear })).rgba()[0]).toBeCloseTo(503 / 1023, 5);
  });

  /** One frame of raw samples, 16 × 16. */
  function encoded(name, samples, pixelFormat, options) {
    const file = join(folder(), name);
    ffmpeg(`-f rawvideo -pix_fmt ${pixelFormat} -s 16x16 -i - ${options}`, [file], new Uint8Array(samples.buffer));
    return file;
  }

  test("ProRes whose frames have no tags follows those of its container", async () => {
    const red709 = Uint16Array.from([250, 409, 960].flatMap((code) => Array(256).fill(code)));
    const options = "-c:v prores_ks -profile:v 4444 -colorspace bt709 -color_primaries bt709 -color_trc linear";
    const half = red709.map((code, index) => (code + (index < 256 ? 64 : 512)) / 2);
    expect((await read({ file: encoded("a.mov", half, "yuv444p10le", options) })).rgba()).toEqual(
      near([0.5, 0, 0, 1], 2),
    );
  });

  test.each([
    ["tv", (200 - 16) / 219],
    ["pc", 200 / 255],
  ])("grey of range %s has its own black and white", async (range, grey) => {
    const file = encoded("a.mkv", new Uint8Array(256).fill(200), "gray", `-c:v ffv1 -color_range ${range}`);
    expect((await read({ file, raw: true })).rgba()).toEqual(near([grey, grey, grey, 1], 3));
  });

  test.each([
    ["unspecified", 0, 0.5],
    ["left", 0, 0.5],
    ["center", 0.5, 0.5],
    ["topleft", 0, 0],
  ])("chroma whose place is %s lies %d across and %d down from its first pixel", async (place, across, down) => {
    const ramp = (axis) => Array.from({ length: 64 }, (_, at) => 96 + 8 * (axis ? at >> 3 : at % 8));
    const samples = Uint8Array.from([...Array(256).fill(126), ...ramp(0), ...ramp(1)]);
    const options = `-c:v ffv1 -colorspace bt709 -chroma_sample_location ${place}`;
    const { R, B } = (await read({ file: encoded("a.mkv", samples, "yuv420p", options), raw: true })).at(8, 15 - 8);
    const codeOf = (value, span) => 128 + (224 * (value - 110 / 219)) / span;
    expect([codeOf(B, 1.8556), codeOf(R, 1.5748)]).toEqual(near([128 - 4 * across, 128 - 4 * down], 1));
  });

  test("a DCP's X′Y′Z′ is refused by name", async () => {
    const file = encoded(
      "a.mxf",
      new Uint16Array(768),
      "xyz12le",
      "-s 128x128 -c:v libopenjpeg -format j2k -profile:v cinema2k -cinema_mode 2k_24",
    );
    await expect(read({ file })).rejects.toThrow("its video is X′Y′Z′");
  });

  test("a damaged frame is an error, or follows on_error, and the other frames still read", async () => {
    const whole = readFileSync(ramp("a.mov", "-c:v png -movflags faststart"));
    const file = join(folder(), "a.mov");
    const starts = [...whole.toString("latin1").matchAll(/\x89PNG/g)].map(({ index }) => index);
    writeFileSync(file, Buffer.from(whole).fill(0, starts[9], starts[10]));
    expect((await greyAt(file, 9)).grey).toBeCloseTo(45, 3);
    await expect(greyAt(file, 10)).rejects.toThrow(`${file}: frame 10 of the movie is cut off or damaged`);
    expect((await greyAt(file, 10, { on_error: "nearest" })).grey).toBeCloseTo(45, 3);
    expect((await greyAt(file, 11)).grey).toBeCloseTo(55, 3);
    writeFileSync(file, whole.subarray(0, starts[20]));
    await expect(greyAt(file, 30)).rejects.toThrow(/a\.mov: .*cut off/);
  });

  test.each(["a.mp4", "a.mkv"])("half of %s is an error, and not a shorter movie", async (name) => {
    const file = ramp(name, H264);
    const whole = readFileSync(file);
    writeFileSync(file, whole.subarray(0, whole.length * 0.7));
    await expect(greyAt(file, 1)).rejects.toThrow(/a\.m\w+: the movie is cut off/);
  });

  test("a playlist is not followed", async () => {
    const file = join(dirname(ramp("a.mp4", H264)), "list.mp4");
    writeFileSync(file, "ffconcat version 1.0\nfile a.mp4\n");
    await expect(read({ file })).rejects.toThrow("it is a playlist");
  });
});

describe.skipIf(lacks("ffmpeg"))("writing", { timeout: 60_000 }, () => {
  test.each([
    [
      [1, 0, 0],
      [63, 102, 240],
    ],
    [
      [0, 1, 0],
      [173, 42, 26],
    ],
  ])("Movie colour: %j is %j in H.264", async (colour, codes) => {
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

  test.each(["Rec.2100 PQ", "ARRI LogC3"])("%s reads back by its tags", async (colorspace) => {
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

describe.skipIf(lacks("ffmpeg"))("ffmpeg's processes", { timeout: 60_000 }, () => {
  let movie = "";
  beforeAll(() => {
    movie = join(folder(), "long.mp4");
    ffmpeg("-stream_loop 39 -i", [ramp("in.mp4", `${H264} -vf scale=256:192`), "-c", "copy", movie]);
  });

  /** Renders with an ffmpeg on the PATH that notes each of its starts. */
  function start(nodes, last) {
    const home = withComp(folder(), nodes, { last, format: [64, 48] });
    copyFileSync(movie, join(home, "in.mp4"));
    const tools = folder();
    const real = execFileSync("sh", ["-c", "command -v ffmpeg"], { encoding: "utf8" }).trim();
    const log = join(tools, "starts");
    writeFileSync(join(tools, "ffmpeg"), `#!/bin/sh\necho "$$ $*" >> "${log}"\nexec "${real}" "$@"\n`, { mode: 0o755 });
    const starts = (mark = "") =>
      (existsSync(log) ? readFileSync(log, "utf8").split("\n") : [])
        .filter((line) => line !== "" && line.includes(mark))
        .map((line) => Number.parseInt(line, 10));
    const running = startBipack(home, ["render", "shot.bipack", "-m", "4"], {
      PATH: tools + delimiter + process.env.PATH,
    });
    return { ...running, home, starts };
  }
  const isAlive = (pid) => {
    try {
      return !execFileSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" })
        .trim()
        .startsWith("Z");
    } catch {
      return false;
    }
  };
  const copyTo = (file) => ({
    In: { op: "Read", knobs: { file: "in.mp4" } },
    Out: { op: "Write", inputs: { in: "In" }, knobs: { file } },
  });

  test("a movie read in order on four threads is decoded once", async () => {
    const { ended, starts, home } = start(copyTo("out/a.##.tga"), 48);
    expect((await ended).code).toBe(0);
    expect([starts().length, filesIn(join(home, "out")).length]).toEqual([1, 48]);
  });

  test.each([
    ["killing the writer", "pipe:0", /out\.mkv: cannot be written: ffmpeg was ended by SIGKILL/],
    ["killing the reader", "pipe:1", /in\.mp4: ffmpeg was ended by SIGKILL/],
    ["an interrupt", undefined, /interrupt/i],
  ])("%s ends the run, with no file and no process left", async (_, mark, message) => {
    const { ended, starts, home, child } = start(copyTo("out.mkv"), 40 * 48);
    await waitFor(() => expect(starts("pipe:0")).toHaveLength(1));
    if (mark) process.kill(starts(mark).at(-1), "SIGKILL");
    else child.kill("SIGINT");
    const { code, stderr } = await ended;
    expect(stderr).toMatch(message);
    expect(code).not.toBe(0);
    expect(filesIn(home).filter((name) => name.includes("out"))).toEqual([]);
    await waitFor(() => expect(starts().filter(isAlive)).toEqual([]));
  });

  test("cancelling ends a scan of the movie that is under way", async () => {
    const tools = folder();
    const log = join(tools, "started");
    writeFileSync(join(tools, "ffprobe"), `#!/bin/sh\necho $$ > "${log}"\nexec sleep 60\n`, { mode: 0o755 });
    const file = join(tools, "slow.mp4");
    copyFileSync(movie, file);
    vi.stubEnv("PATH", tools + delimiter + process.env.PATH);
    onTestFinished(() => void vi.unstubAllEnvs());
    const controller = new AbortController();
    const project = await bipack.open({ In: { op: "Read", knobs: { file } } });
    const ended = project.inspect("In", { signal: controller.signal }).catch((error) => error);
    await waitFor(() => expect(readFileSync(log, "utf8")).toMatch(/\d\n/));
    controller.abort();
    expect(await ended).toBeInstanceOf(CancelledError);
    expect(isAlive(Number.parseInt(readFileSync(log, "utf8"), 10))).toBe(false);
  });

  test("a render closes its movies though the engine goes on", async () => {
    const file = join(folder(), "only here.mp4");
    copyFileSync(movie, file);
    const readers = () => execFileSync("ps", ["-ww", "-e", "-o", "args"], { encoding: "utf8" }).includes(file);
    await read({ file });
    expect(readers()).toBe(true);
    await write({ op: "Read", knobs: { file } }, "a.#.tga");
    await waitFor(() => expect(readers()).toBe(false));
  });

  test("without ffmpeg, the error says what to install", async () => {
    for (const nodes of [constantTo("out.mp4"), { ...copyTo("a.#.png"), In: { op: "Read", knobs: { file: movie } } }]) {
      const home = withComp(folder(), nodes);
      const { stderr } = await startBipack(home, ["render", "shot.bipack"], { PATH: home }).ended;
      expect(stderr).toMatch(/\.mp4: .*not on the PATH.*apt install ffmpeg/);
      expect(filesIn(home).filter((name) => name.includes("out"))).toEqual([]);
    }
  });
});
