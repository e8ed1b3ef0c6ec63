import { expect, test } from "vitest";
import { integers } from "../../../formats/png/chunks.ts";
import { withEachFfmpeg } from "../../../testing/ffmpeg.ts";
import { near, readerOn } from "../../../testing/files.ts";
import { altered, H264, joined, movieMaker, withAtom, withMatrix } from "../../../testing/movies.ts";
import { temporaryFolders } from "../../../testing/outside.ts";

const folder = temporaryFolders();
const { encoded, ramp } = movieMaker(folder);

/** 64 × 48. A pixel's red is 4x and its green 4y, counted from the top left, so it tells where it was stored. */
function grid(name, options) {
  const samples = Uint8Array.from(
    { length: 64 * 48 * 3 },
    (_, at) => [4 * ((at / 3) % 64), 4 * Math.floor(at / 192), 128][at % 3],
  );
  return encoded(name, samples, "-pix_fmt rgb24 -s 64x48", `-sws_flags accurate_rnd ${options}`);
}
const PRORES = "-c:v prores_ks -profile:v 4444";
const clap =
  (width, height, across = 0, down = 0) =>
  (bytes) =>
    withAtom(bytes, "clap", integers(width, 1, height, 1, across, 1, down, 1));

/** Puts elements, each an id and its bytes, in the Video element of a small Matroska file that has no checksums. */
function withVideoElements(movie, elements) {
  const spell = (list) =>
    list.flatMap(([id, ...contents]) => [...Buffer.from(id.toString(16), "hex"), 0x80 | contents.length, ...contents]);
  // The track's name makes room: the new Video element takes its place, and the old one is made void.
  const start = movie.indexOf("x".repeat(100)) - 3;
  const video = spell([[0xe0, ...spell([[0xb0, 64], [0xba, 48], ...elements(spell)])]]);
  movie[movie.indexOf(Uint8Array.of(0xb0, 0x81, 64, 0xba, 0x81, 48)) - 2] = 0xec;
  movie.set([...video, ...spell([[0xec, ...Array(101 - video.length).fill(0)]])], start);
  return movie;
}
const matroska = (elements) =>
  altered(grid("a.mkv", `-c:v ffv1 -write_crc32 0 -metadata:s:v title=${"x".repeat(100)}`), (bytes) =>
    withVideoElements(bytes, elements),
  );

withEachFfmpeg("the shape of a movie", (bipack, { share }) => {
  const read = readerOn(bipack);

  /** Its format, and where its top left and bottom right pixels were stored. */
  async function shapeOf(file) {
    const { format, at, warnings } = await read({ file, raw: true });
    const stored = ({ R, G }) => [R, G].map((value) => Math.round((value * 255) / 4));
    const { width, height, pixelAspect } = format;
    return [[width, height, pixelAspect], stored(at(0, height - 1)), stored(at(width - 1, 0)), ...warnings];
  }

  test.each([
    [
      "in the middle",
      clap(56, 40),
      [
        [56, 40, 1],
        [4, 4],
        [59, 43],
      ],
    ],
    [
      "off centre",
      clap(56, 40, -3, 1),
      [
        [56, 40, 1],
        [1, 5],
        [56, 44],
      ],
    ],
    [
      "turned",
      (bytes) => withMatrix(clap(56, 40, -3, 1)(bytes), [0, 1, -1, 0]),
      [
        [40, 56, 1],
        [1, 44],
        [56, 5],
      ],
    ],
  ])("a clean aperture that is %s", async (_, change, expected) => {
    expect(await shapeOf(altered(grid("a.mov", PRORES), change))).toEqual(expected);
  });

  test("one that is too large is warned of, unless ffmpeg refuses the file, as 7.1 does", async () => {
    const said = await read({ file: altered(grid("a.mov", PRORES), clap(80, 40)) }).then(
      ({ box, warnings }) => `${box} ${warnings}`,
      ({ message }) => message,
    );
    expect(said).toMatch(/^0,0,64,48 .*does not lie within the picture|error reading header/);
  });

  test("a clean aperture goes with the codec's own crop, at an odd pixel of halved chroma", async () => {
    const movie = grid(
      "a.mp4",
      "-vf crop=60:44:0:0,format=yuv444p,scale=out_h_chr_pos=0:flags=area+accurate_rnd -c:v libx264 -qp 0 -pix_fmt yuv420p",
    );
    expect(await shapeOf(altered(movie, clap(50, 38)))).toEqual([
      [50, 38, 1],
      [5, 3],
      [54, 40],
    ]);
  });

  test.each(
    share([
      [
        "turned right",
        [0, 1, -1, 0],
        [
          [48, 64, 0.5],
          [0, 47],
          [63, 0],
        ],
      ],
      [
        "turned left",
        [0, -1, 1, 0],
        [
          [48, 64, 0.5],
          [63, 0],
          [0, 47],
        ],
      ],
      [
        "upside down",
        [-1, 0, 0, -1],
        [
          [64, 48, 2],
          [63, 47],
          [0, 0],
        ],
      ],
      [
        "mirrored",
        [-1, 0, 0, 1],
        [
          [64, 48, 2],
          [63, 0],
          [0, 47],
        ],
      ],
      [
        "flipped",
        [1, 0, 0, -1],
        [
          [64, 48, 2],
          [0, 47],
          [63, 0],
        ],
      ],
      [
        "turned and mirrored",
        [0, 1, 1, 0],
        [
          [48, 64, 0.5],
          [0, 0],
          [63, 47],
        ],
      ],
      ["at a slant", [0.8, 0.6, -0.6, 0.8], [[64, 48, 2], [0, 0], [63, 47], expect.stringContaining("slant")]],
    ]),
  )("a picture that is to be shown %s", async (_, matrix, expected) => {
    const file = altered(grid("a.mov", `-vf setsar=2 ${PRORES}`), (bytes) => withMatrix(bytes, matrix));
    expect(await shapeOf(file)).toEqual(expected);
  });

  test("a turn that only the frames state is followed", async () => {
    const options = "-c:v libx264 -qp 0 -bsf:v h264_metadata=display_orientation=insert:rotate=90";
    expect(await shapeOf(grid("a.ts", options))).toEqual([
      [48, 64, 1],
      [63, 0],
      [0, 47],
    ]);
  });

  test("the chroma of a turned picture keeps its place", async () => {
    const make = () => grid("a.mov", "-c:v libx264 -qp 0 -pix_fmt yuv420p");
    const upright = await read({ file: make() });
    const turned = await read({ file: altered(make(), (bytes) => withMatrix(bytes, [-1, 0, 0, -1])) });
    expect(turned.planes.get("R").toReversed()).toEqual(upright.planes.get("R"));
  });

  const CROP = [
    [0x54cc, 3],
    [0x54dd, 5],
    [0x54bb, 2],
    [0x54aa, 6],
  ];
  const ROLL = [0x7675, 0x42, 0xb4, 0, 0];
  test.each([
    [
      "crop",
      () => CROP,
      [
        [56, 40, 1],
        [3, 2],
        [58, 41],
      ],
    ],
    [
      "crop and size on screen",
      () => [...CROP, [0x54b0, 112], [0x54ba, 40]],
      [
        [56, 40, 2],
        [3, 2],
        [58, 41],
      ],
    ],
    [
      "crop and roll of 90°",
      (spell) => [...CROP, [0x7670, ...spell([ROLL])]],
      [
        [40, 56, 1],
        [58, 2],
        [3, 41],
      ],
    ],
  ])("Matroska's %s", async (_, elements, expected) => {
    expect(await shapeOf(matroska(elements))).toEqual(expected);
  });

  test("an IMX file's blanking lines are cropped, and its fields are warned of", async () => {
    const rate = "-minrate 30M -maxrate 30M -b:v 30M -bufsize 1200k -rc_init_occupancy 1200k";
    const picture = "-vf scale=720:576,pad=720:608:0:32,setdar=4/3,setfield=tff -pix_fmt yuv422p";
    const file = grid("a.mxf", `${picture} -c:v mpeg2video -g 0 -flags +ildct+low_delay ${rate} -f mxf_d10`);
    const { format, warnings, at } = await read({ file, raw: true });
    expect(format).toEqual({ width: 720, height: 576, pixelAspect: expect.closeTo(16 / 15) });
    expect([at(360, 575).B, at(360, 0).B]).toEqual(near([0.5, 0.5], 1));
    expect(warnings).toEqual([expect.stringContaining("interlaced")]);
  });

  test("a WebM that widens midway is warned of, and stays frame-exact", async () => {
    const parts = [64, 128].map((width) =>
      ramp("a.webm", `-vf scale=${width}:48,setsar=1 -c:v libvpx-vp9 -pix_fmt yuv420p -lossless 1`, "25", 5),
    );
    const file = joined(parts);
    expect((await read({ file }, 5)).warnings).toEqual([]);
    const { warnings, box, rgba } = await read({ file, raw: true }, 8);
    expect([box, Math.round(rgba()[1] * 51)]).toEqual([[0, 0, 64, 48], 3]);
    expect(warnings).toEqual([expect.stringContaining("its size changes midway to 128 × 48")]);
  });

  test.each([
    ["short", "25"],
    ["long", "1"],
  ])("so is a %s broadcast whose pixel aspect changes", async (_, rate) => {
    const file = joined([1, 2].map((aspect) => ramp("a.ts", `-vf setsar=${aspect} ${H264}:keyint=2`, rate, 20)));
    expect((await read({ file }, 8)).warnings).toEqual([expect.stringContaining("aspect changes midway to 2")]);
  });
});
