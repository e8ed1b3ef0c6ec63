import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Box, WorkTools } from "bipack/sdk";
import type { EncodeRequest, ImageHeader } from "../formats/codec.ts";
import { exrDecoder, exrEncoder } from "../formats/exr/index.ts";
import type { Layout } from "../formats/exr/layout.ts";
import { python } from "./python.ts";
import { FakeTile, stripsOf } from "./tiles.ts";

/** All that the codec has warned of. A test that looks at it clears it first. */
export const exrWarnings = new Set<string>();

/** The OpenEXR codec uses only the log. */
const TOOLS = { log: { warn: (message: string): void => void exrWarnings.add(message) } } as WorkTools;

export const exrHeader = (path: string): ImageHeader<Layout> =>
  exrDecoder.readHeader(path, TOOLS) as ImageHeader<Layout>;

export function readExr(path: string, box?: Box, channels?: readonly string[]): FakeTile {
  const header = exrHeader(path);
  const tile = new FakeTile(box ?? header.box, channels ?? header.channels);
  exrDecoder.decode(path, header.layout, tile, TOOLS);
  return tile;
}

/** Writes half ZIP, with the tile's top right corner as the format's, unless `changes` say otherwise. */
export function writeExr(path: string, tile: FakeTile, changes: Partial<EncodeRequest> = {}): string {
  const request: EncodeRequest = {
    format: { width: tile.box[2], height: tile.box[3], pixelAspect: 1 },
    box: tile.box,
    channels: tile.channels.map((name) => ({ name, type: "half" })),
    metadata: {},
    compression: "zip",
    quality: 90,
    ...changes,
  };
  const rows = exrEncoder.rows!(request) * 2;
  const strips = stripsOf(tile.box, rows).map((box) => exrEncoder.encodeStrip(request, tile.crop(box), TOOLS.log));
  writeFileSync(path, Buffer.concat(exrEncoder.assemble(request, strips, TOOLS) as Uint8Array[]));
  return path;
}

const LIST_ATTRIBUTES = `
spec = oiio.ImageInput.open(sys.argv[1]).spec()
print(json.dumps({a.name: [str(a.type), a.value] for a in spec.extra_attribs}))
`;

/** The type and value of each attribute, as OpenImageIO names and reads them. */
export const exrAttributes = (path: string): Record<string, [type: string, value: unknown]> =>
  JSON.parse(python(LIST_ATTRIBUTES, path));

/** One part of a file. Each attribute is a name, a type of OpenImageIO's and a value. */
export interface PartSpec {
  /** The value of every pixel, by channel. */
  readonly pixel: Readonly<Record<string, number>>;
  readonly attributes?: readonly (readonly [name: string, type: string, value: unknown])[];
}

const MAKE_FILE = `
path, parts = sys.argv[1], json.loads(sys.argv[2])
specs = [oiio.ImageSpec(2, 2, len(part["pixel"]), "float") for part in parts]
for spec, part in zip(specs, parts):
    spec.channelnames = list(part["pixel"])
    for name, kind, value in part.get("attributes", []):
        spec.attribute(name, oiio.TypeDesc(kind), tuple(value) if isinstance(value, list) else value)
out = oiio.ImageOutput.create(path)
for index, part in enumerate(parts):
    assert out.open(path, specs[index], "AppendSubimage") if index else out.open(path, tuple(specs)), out.geterror()
    assert out.write_image(np.tile(np.array(list(part["pixel"].values()), "f4"), (2, 2, 1)))
out.close()
`;

/** Has OpenImageIO write a file of 2 × 2 floats. */
export function writeWithOiio(path: string, ...parts: PartSpec[]): string {
  python(MAKE_FILE, path, JSON.stringify(parts));
  return path;
}

const DUMP = `
files = []
with open(sys.argv[1], "wb") as dump:
    for path in sys.argv[2:]:
        image, parts = oiio.ImageInput.open(path), []
        while image.seek_subimage(len(parts), 0):
            s = image.spec()
            if not parts: corner = (s.full_x, s.full_y + s.full_height)
            x, t = s.x - corner[0], corner[1] - s.y
            whole = s.format == oiio.UINT and not s.channelformats
            pixels = image.read_image(len(parts), 0, 0, s.nchannels, "uint" if whole else "float")
            dump.write(pixels.astype("f4")[::-1].transpose(2, 0, 1).tobytes())
            parts.append({"box": [x, t - s.height, x + s.width, t], "channels": s.channelnames})
        files.append(parts)
print(json.dumps(files))
`;

/** Each part of each file as OpenImageIO reads it, under the file's own channel names, in our coordinates. */
export function readWithOiio(paths: readonly string[], folder: string): FakeTile[][] {
  const dump = join(folder, "pixels.raw");
  const files: { box: Box; channels: string[] }[][] = JSON.parse(python(DUMP, dump, ...paths));
  const bytes = readFileSync(dump);
  let at = 0;
  return files.map((parts) =>
    parts.map(({ box, channels }) => {
      const tile = new FakeTile(box, channels);
      for (const channel of channels) at += bytes.copy(new Uint8Array(tile.plane(channel).buffer), 0, at);
      return tile;
    }),
  );
}

/** Describes the first place where two planes differ by more than `allowed`. Without it, only the same value will do. */
export function difference(
  actual: Float32Array,
  expected: Float32Array,
  allowed?: (expected: number) => number,
): string | undefined {
  if (actual.length !== expected.length) return `${actual.length} values, not ${expected.length}`;
  for (let i = 0; i < actual.length; i++) {
    if (Object.is(actual[i], expected[i])) continue;
    if (allowed && Math.abs(actual[i]! - expected[i]!) <= allowed(expected[i]!)) continue;
    return `value ${i} is ${actual[i]}, not ${expected[i]}`;
  }
  return undefined;
}

/** Two DWA decoders may round a value to neighbouring halves before its curve, which widens the gap. */
export const dwaRounding = (value: number): number => 0.01 * Math.abs(value) + 1e-6;

/** Noise from 0 to 1 that is the same on every run. */
export const noise = (x: number, y: number): number =>
  (Math.imul(Math.imul(x, 7919) ^ Math.imul(y, 104_729), 0x9e3779b1) >>> 8) / 2 ** 24;
