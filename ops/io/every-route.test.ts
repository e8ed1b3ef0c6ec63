// Takes time code, reel, rate, pixel aspect, colour space and alpha from each type that can hold them to each type that
// is written. Other programs make the sources and judge the results. Every source goes to every type of still, and to
// the types of movie that `targetsOf` picks, so that each source and each target is on several routes.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { FILE_TYPES } from "../../formats/file-types.ts";
import { MOVIE_CONTAINERS } from "../../formats/movie/codecs.ts";
import { ffmpeg } from "../../testing/codecs.ts";
import { useEngine } from "../../testing/engine.ts";
import { FFMPEGS } from "../../testing/ffmpeg.ts";
import { collectWarnings } from "../../testing/files.ts";
import { lacks, oiiotool, temporaryFolders } from "../../testing/outside.ts";
import { python } from "../../testing/python.ts";

const folder = temporaryFolders();
const bipack = useEngine();

const [LIGHT, ALPHA, SIZE] = [0.18, 0.6, "256x128"];
const CURVES = {
  linear: (light) => light,
  sRGB: (light) => 1.055 * light ** (1 / 2.4) - 0.055,
  video: (light) => light ** (1 / 2.4),
  cineon: (light) => (685 + 300 * Math.log10(light * (1 - 10 ** (-590 / 300)) + 10 ** (-590 / 300))) / 1023,
};

const TIMECODE = `--attrib:type=timecode smpte:TimeCode 01:02:03:04`;
const ASPECT = "--attrib:type=float PixelAspectRatio 2";

function still(code, alpha, words) {
  const pixel = [code, code, code, ...(alpha ? [ALPHA] : [])];
  return (path) =>
    oiiotool("--pattern", `constant:color=${pixel}`, SIZE, `${pixel.length}`, ...words.split(" "), "-o", path);
}

function movie(alpha, words) {
  const code = Math.round(65_535 * CURVES.video(alpha ? LIGHT / ALPHA : LIGHT));
  const pixel = [code, code, code, Math.round(65_535 * (alpha ? ALPHA : 1))];
  const input = new Uint8Array(Uint16Array.from({ length: 4 * 256 * 128 }, (_, index) => pixel[index % 4]).buffer);
  const start = `-f rawvideo -pix_fmt rgba64le -s ${SIZE} -r 25 -i - -vf setsar=2 -timecode 01:02:03:04`;
  return (path) => ffmpeg(`${start} ${words}`, [path], input);
}

/** As an editing program tags a still. */
const withXmp = (path) =>
  sharp(Buffer.alloc(3 * 256 * 128, Math.round(255 * CURVES.sRGB(LIGHT))), {
    raw: { width: 256, height: 128, channels: 3 },
  })
    .withXmp(
      '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">' +
        '<rdf:Description xmlns:xmpDM="http://ns.adobe.com/xmp/1.0/DynamicMedia/" xmpDM:tapeName="A001" ' +
        'xmpDM:videoFrameRate="25"><xmpDM:startTimecode xmpDM:timeFormat="25Timecode" xmpDM:timeValue="01:02:03:04"/>' +
        "</rdf:Description></rdf:RDF></x:xmpmeta>",
    )
    .toFile(path);

const ALL = "timecode reel fps aspect alpha";
const STRAIGHT = "--attrib oiio:UnassociatedAlpha 1";
const SOURCES = [
  [
    "in.exr",
    ALL,
    still(LIGHT, true, `${TIMECODE} ${ASPECT} --sattrib reelName A001 --attrib:type=rational FramesPerSecond 25/1`),
  ],
  [
    "in.dpx",
    ALL,
    still(
      CURVES.cineon(LIGHT),
      true,
      `-d uint10 ${TIMECODE} ${ASPECT} --sattrib dpx:InputDevice A001 --attrib:type=float dpx:FrameRate 25 --sattrib dpx:Transfer Logarithmic`,
    ),
  ],
  ["in.tif", "aspect alpha", still(CURVES.sRGB(LIGHT / ALPHA), true, `-d uint16 ${ASPECT} ${STRAIGHT}`)],
  ["in.png", "aspect alpha", still(CURVES.sRGB(LIGHT / ALPHA), true, `-d uint16 ${ASPECT} ${STRAIGHT}`)],
  ["in.tga", "aspect alpha", still(CURVES.sRGB(LIGHT / ALPHA), true, `${ASPECT} ${STRAIGHT}`)],
  ["in.hdr", "", still(LIGHT, false, "-d float")],
  ...["png", "jpg", "tif", "webp", "avif"].map((type) => [`xmp.${type}`, "timecode reel fps", withXmp]),
  ["in.mov", ALL, movie(true, "-c:v prores_ks -pix_fmt yuva444p10le -metadata:s:v reel_name=A001")],
  ["in.mkv", ALL, movie(true, "-c:v ffv1 -pix_fmt yuva444p16le -metadata reel_name=A001")],
  ["in.mp4", "timecode fps aspect", movie(false, "-c:v libx264 -pix_fmt yuv420p")],
  [
    "in.mxf",
    "timecode reel fps",
    movie(false, "-c:v dnxhd -profile:v dnxhr_hq -pix_fmt yuv422p -metadata reel_name=A001"),
  ],
];

/** Each with the curve that it gets by default, and whether its alpha is straight. */
const TARGETS = [
  ["exr", "linear", false],
  ["dpx", "cineon", false],
  ["hdr", "linear"],
  ...["png", "jpg", "tif", "tga", "webp", "avif"].map((type) => [type, "sRGB", true]),
  ...["mov", "mp4", "m4v", "mkv", "webm"].map((type) => [type, "video", true]),
  ["mov", "video", true, "prores4444"],
  ["mkv", "video", true, "ffv1"],
].map(([type, curve, isStraight, codec = "auto"]) => ({ type, curve, isStraight, codec, name: `${codec}.${type}` }));

const MOVIES = TARGETS.filter(({ curve }) => curve === "video");

/** A still and a movie that hold every fact go to every movie. The rest go to their own type, and to one more in turn. */
function targetsOf(source) {
  if (["in.exr", "in.mov"].includes(source)) return TARGETS;
  const turn = MOVIES[SOURCES.findIndex(([name]) => name === source) % MOVIES.length];
  return TARGETS.filter((target) => !MOVIES.includes(target) || target === turn || source.endsWith(target.type));
}

const DESCRIBE = `
found = []
for path in sys.argv[1:]:
    config = oiio.ImageSpec()
    config["oiio:UnassociatedAlpha"] = 1
    file = oiio.ImageInput.open(path, config)
    found.append([file.spec().serialize("text", "detailedhuman"), file.read_image("float")[64, 128].tolist()])
print(json.dumps(found))
`;

/** Gives what ffmpeg says of each file, and its first pixel. One run reads them all, since ffmpeg is slow to start. */
function describeWithFfmpeg(paths) {
  const raw = "-vf scale=flags=accurate_rnd+full_chroma_int -f rawvideo -pix_fmt rgba64le".split(" ");
  const outputs = paths.flatMap((path, at) => ["-map", `${at}:v`, ...raw, `${path}.raw`]);
  // Of the two decoders of VP9, only this one gives its alpha.
  const inputOf = (path) => [...(path.endsWith(".webm") ? ["-c:v", "libvpx-vp9"] : []), "-i", path];
  const words = ["-nostdin", "-hide_banner", ...paths.flatMap(inputOf), ...outputs];
  const { status, stderr } = spawnSync("ffmpeg", words, { encoding: "utf8" });
  expect(status, stderr).toBe(0);
  const [, ...texts] = stderr.split("Stream mapping:")[0].split(/^Input #/m);
  return paths.map((path, at) => {
    const pixel = readFileSync(`${path}.raw`);
    const values = [0, 1, 2, 3].map((index) => pixel.readUInt16LE(2 * index) / 65_535);
    return [texts[at], /, yuva/.test(texts[at]) ? values : values.slice(0, 3)];
  });
}

/** OpenImageIO shows no tag of a WebP or an AVIF. Debian's ffprobe is too old to see the colours of an AVIF. */
function probeStill(path) {
  const program = join(FFMPEGS.at(path.endsWith(".avif") ? -1 : 0).folder, "ffprobe");
  const words = ["-v", "error", "-show_streams", "-show_format", "-show_frames", path];
  return execFileSync(program, words, { encoding: "utf8" });
}

/** Writes each target, and gives for each what the other programs say of it, its pixel and its warnings. */
async function deliver(source, knobs, targets = TARGETS) {
  const out = folder();
  const writes = targets.map(({ name, codec }, index) => [
    `Write${index}`,
    { op: "Write", inputs: { in: "In" }, knobs: { file: join(out, name), codec, ...knobs } },
  ]);
  const { warnings, onEvent } = collectWarnings();
  const settings = { fps: 25, first: 1, last: 1 };
  await (await bipack.open({ In: source, ...Object.fromEntries(writes) }, { settings })).render({ onEvent });
  expect(warnings.filter((warning) => !warning.startsWith(out))).toEqual([]);

  const pathsOf = (isWanted) => targets.filter(isWanted).map(({ name }) => join(out, name));
  const stills = pathsOf((target) => !MOVIES.includes(target));
  // OpenImageIO always premultiplies a WebP.
  const decoded = pathsOf((target) => MOVIES.includes(target) || target.type === "webp");
  const paths = [...stills, ...decoded];
  const described = [...JSON.parse(python(DESCRIBE, ...stills)), ...describeWithFfmpeg(decoded)];
  return targets.map((target) => {
    const path = join(out, target.name);
    const [said, pixel] = described[paths.lastIndexOf(path)];
    const text = ["webp", "avif"].includes(target.type) ? probeStill(path) : said;
    return {
      ...target,
      text: text.replaceAll(out, ""),
      pixel,
      warnings: warnings.filter((each) => each.startsWith(path)),
    };
  });
}

/** How each fact shows in a file, and in a warning. */
const FACTS = {
  timecode: [({ text }) => text.includes("01:02:03:04"), /time code/],
  reel: [({ text }) => /\bA001\b/.test(text), /reel/],
  fps: [({ text }) => /(FramesPerSecond: |FrameRate: "?|fps=)25\b|, 25 tbr/i.test(text), /frame rate/],
  aspect: [({ text }) => /PixelAspectRatio: 2\b|(sample_aspect_ratio=|SAR )2:1/.test(text), /pixel aspect/],
  alpha: [({ pixel }) => Math.abs(pixel[3] - ALPHA) < 0.01, /alpha/],
};

describe.skipIf(lacks("oiiotool", "python3-openimageio", "ffmpeg") || FFMPEGS.length < 2)("on every route", () => {
  test("every type that is written is tried", () => {
    const extensions = [
      ...FILE_TYPES.flatMap(({ extensions, write }) => (write ? extensions[0] : [])),
      ...Object.keys(MOVIE_CONTAINERS),
    ];
    expect(new Set(TARGETS.map(({ type }) => `.${type}`))).toEqual(new Set(extensions));
  });

  test.each(SOURCES)(
    "from %s, the light arrives, and each of [%s] arrives or gives one warning",
    async (name, held, make) => {
      const file = join(folder(), name);
      await make(file);
      const hasAlpha = held.includes("alpha");
      const knobs = hasAlpha ? { channels: "rgba" } : {};
      for (const result of await deliver({ op: "Read", knobs: { file } }, knobs, targetsOf(name))) {
        for (const [fact, [hasArrived, words]] of Object.entries(FACTS)) {
          const isLost = held.includes(fact) && !hasArrived(result);
          expect
            .soft(
              result.warnings.filter((each) => words.test(each)),
              `${fact} in ${result.name}`,
            )
            .toHaveLength(Number(isLost));
        }
        const light = result.isStraight && hasAlpha && result.pixel.length === 4 ? LIGHT / ALPHA : LIGHT;
        expect
          .soft(Math.abs(result.pixel[1] - CURVES[result.curve](light)), `light in ${result.name}`)
          .toBeLessThan(0.01);
      }
    },
  );

  const grey = { op: "Constant", knobs: { color: [LIGHT, LIGHT, LIGHT, 1], format: [256, 128] } };
  test.each([
    [
      "Linear Rec.2020",
      /chromaticities: 0.708|ICC ?[Pp]rofile|colorspace=Linear Rec.2020|(color_primaries=|\/)bt2020\b/,
    ],
    ["ARRI LogC3", /(colorspace=|colorSpace: ")ARRI LogC3/],
  ])("the colour space %s is stated, or gives one warning", async (colorspace, stated) => {
    for (const { name, text, warnings } of await deliver(grey, { colorspace })) {
      const expected = stated.test(text) ? [] : [expect.stringContaining(`colour space ${colorspace}`)];
      expect.soft(warnings, name).toEqual(expected);
    }
  });

  test("an ordinary render gives no warning", async () => {
    expect((await deliver(grey, {})).flatMap(({ warnings }) => warnings)).toEqual([]);
  });

  test("transparency that a type could have held gives a warning, unless rgb is asked for", async () => {
    const element = { op: "Constant", knobs: { ...grey.knobs, color: [LIGHT, LIGHT, LIGHT, ALPHA] } };
    const warned = async (knobs) =>
      (await deliver(element, knobs)).flatMap(({ name, warnings }) => warnings.map(() => name));
    expect(await warned({})).toEqual(["auto.dpx", "auto.webm", "prores4444.mov", "ffv1.mkv"]);
    expect(await warned({ channels: "rgb" })).toEqual([]);
  });
});
