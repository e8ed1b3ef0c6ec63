import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { filesIn, startBipack, withComp } from "../../../testing/cli.ts";
import { ffmpeg } from "../../../testing/codecs.ts";
import { FFMPEGS, pathWith, withEachFfmpeg } from "../../../testing/ffmpeg.ts";
import { altered, H264, movieMaker } from "../../../testing/movies.ts";
import { temporaryFolders } from "../../../testing/outside.ts";

const folder = temporaryFolders();
const { ramp } = movieMaker(folder);

/** Moving colours with sharp edges, and an alpha that varies. */
const PATTERN = "-f lavfi -i testsrc2=s=256x128:r=25:d=0.2,format=rgba,geq=r=r(X\\,Y):g=g(X\\,Y):b=b(X\\,Y):a=X";

async function render(nodes, tools, settings = {}) {
  const home = withComp(folder(), nodes, settings);
  return { home, ...(await startBipack(home, ["render", "shot.bipack"], { PATH: pathWith(tools) }).ended) };
}

const copying = (name, from, to) => ({
  [`In${name}`]: { op: "Read", knobs: from },
  [`Out${name}`]: { op: "Write", inputs: { in: `In${name}` }, knobs: to },
});

/** Renders the nodes with each ffmpeg, and gives the files whose `contents` are not those of the first. */
async function disagreements(nodes, contents) {
  const results = [];
  for (const { name, folder: tools } of FFMPEGS) {
    const { home, code, stderr } = await render(nodes, tools, { first: 2, last: 3, fps: 25 });
    expect([code, stderr], name).toEqual([0, expect.not.stringMatching(/warning/i)]);
    const out = join(home, "out");
    results.push({ name, files: new Map(filesIn(out).map((file) => [file, contents(join(out, file))])) });
  }
  expect(results[0].files.size).toBeGreaterThanOrEqual(Object.keys(nodes).length / 2);
  return results.flatMap(({ name, files }) =>
    [...results[0].files].filter(([file, bytes]) => !files.get(file).equals(bytes)).map(([file]) => `${name}: ${file}`),
  );
}

describe.skipIf(FFMPEGS.length < 2)("every version of ffmpeg", () => {
  test("reads the same pictures, to the bit", async () => {
    const codecs = Object.entries({
      "h264.mp4": "libx264 -pix_fmt yuv420p",
      "odd.mkv": "ffv1 -pix_fmt yuv420p -s 255x127",
      "full.mp4": "libx264 -pix_fmt yuvj420p",
      "hdr.mp4": "libx265 -x265-params log-level=none:chromaloc=2 -pix_fmt yuv420p10le -color_trc smpte2084",
      "422.mov": "prores_ks -profile:v hq",
      "4444.mov": "prores_ks -profile:v 4444 -pix_fmt yuva444p10le",
      "dnxhr.mxf": "dnxhd -profile:v dnxhr_hq -pix_fmt yuv422p",
      "alpha.webm": "libvpx-vp9 -pix_fmt yuva420p -cpu-used 8",
      "jpeg.avi": "mjpeg -pix_fmt yuvj422p",
      "mpeg2.mpg": "mpeg2video",
      "411.mkv": "ffv1 -pix_fmt yuv411p",
      "v210.mov": "v210",
      "v410.mov": "v410",
      "2vuy.mov": "rawvideo -pix_fmt uyvy422",
      "thousands.mov": "qtrle -pix_fmt rgb555be",
    });
    const made = folder();
    ffmpeg(
      PATTERN,
      codecs.flatMap(([name, codec]) => ["-c:v", ...codec.split(" "), join(made, name)]),
    );
    const movies = codecs.map(([name], index) =>
      copying(index, { file: join(made, name) }, { file: `out/${name}.#.exr`, datatype: "float" }),
    );
    expect(await disagreements(Object.assign({}, ...movies), readFileSync)).toEqual([]);
  });

  test("is given the same codes to write, as lossless codecs show", async () => {
    const file = join(folder(), "in.mov");
    ffmpeg(`${PATTERN} -c:v png`, [file]);
    const movies = [
      ["8.mkv", { codec: "ffv1", channels: "rgba" }],
      ["16.mov", { codec: "ffv1", channels: "rgba", datatype: "16", colorspace: "Rec.2100 PQ" }],
    ].map(([name, knobs], index) => copying(index, { file }, { file: `out/${name}`, ...knobs }));
    const decoded = (movie) => ffmpeg("-i", [movie, "-f", "rawvideo", "-"]);
    expect(await disagreements(Object.assign({}, ...movies), decoded)).toEqual([]);
  });
});

/** Reads with `on_error: black`, through a script that stands in for one of the programs and calls it as `$real`. */
function readThrough(real, program, script, file = ramp("a.mp4", H264)) {
  const tools = folder();
  for (const name of ["ffmpeg", "ffprobe"]) {
    const body = name === program ? script : 'exec "$real" "$@"';
    writeFileSync(join(tools, name), `#!/bin/bash\nreal="${join(real.folder, name)}"\n${body}\n`, { mode: 0o755 });
  }
  return render(copying("", { file, on_error: "black" }, { file: "out.#.tga" }), tools, { last: 1 });
}

withEachFfmpeg("a failure of ffmpeg's own", (_, real) => {
  test.each([
    ["a refused option", "ffmpeg", 'exec "$real" -no_such 1 "$@"', /no_such/],
    ["a refused option", "ffprobe", 'exec "$real" -no_such 1 "$@"', /no_such/],
    ["a missing filter", "ffmpeg", 'exec "$real" "${@/showinfo/no_such}"', /no_such/],
    ["a missing decoder", "ffmpeg", 'exec "$real" -c:v no_such "$@"', /no_such/],
    // These two scripts never run ffmpeg.
    ...real.share([
      ["a missing library", "ffmpeg", "echo 'error while loading shared libraries' >&2; exit 127", /shared libraries/],
      ["silence", "ffmpeg", "exit 0", /without opening the movie/],
    ]),
  ])("%s in %s is not damage, and does not follow on_error", async (_, program, script, cause) => {
    const { code, stderr, home } = await readThrough(real, program, script);
    expect(stderr).toMatch(cause);
    expect(stderr).not.toMatch(/damaged/);
    expect([code, filesIn(home)]).toEqual([1, ["shot.bipack"]]);
  });

  test("nor is a codec that it does not know", async () => {
    const file = altered(ramp("a.mov", "-c:v prores -pix_fmt yuv422p10le -profile:v 3"), (bytes) =>
      bytes.fill("brxq", bytes.lastIndexOf("apch"), bytes.lastIndexOf("apch") + 4),
    );
    const { code, stderr } = await readThrough(real, "", "", file);
    expect([code, stderr]).toEqual([1, expect.stringContaining("this ffmpeg has no decoder for its video (brxq)")]);
  });

  test("one from before -fps_mode is given -vsync", async () => {
    const refuse = `echo "[error] Unrecognized option 'fps_mode'." >&2; exit 1`;
    const script = `if [[ "$*" == *-fps_mode* ]]; then ${refuse}; fi; exec "$real" "\${@/-vsync/-fps_mode}"`;
    const { code, stderr } = await readThrough(real, "ffmpeg", script);
    expect([code, stderr]).toEqual([0, expect.not.stringMatching(/warning/i)]);
  });
});
