import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import type { WorkTools } from "bipack/sdk";
import sharp from "sharp";
import type { Decoder, EncodeRequest, Fact, ImageHeader } from "../formats/codec.ts";
import { FILE_TYPES } from "../formats/file-types.ts";
import { findReader } from "../formats/sniff.ts";
import { python } from "./python.ts";
import { FakeTile } from "./tiles.ts";

function toolsFor(warnings: string[] = []): WorkTools {
  const warn = (message: string): void => void warnings.push(message);
  return { sharp: async () => sharp, log: { warn, info: warn }, checkCancelled: () => {} };
}

export const decoderFor = (path: string): Decoder => findReader(path, FILE_TYPES).type.read;

export const headerOfFile = async (path: string): Promise<ImageHeader> => decoderFor(path).readHeader(path, toolsFor());

/** A still's own values, read without the engine. */
export async function decodeFile(path: string, warnings: string[] = []): Promise<FakeTile> {
  const tools = toolsFor(warnings);
  const decoder = decoderFor(path);
  const header = await decoder.readHeader(path, tools);
  const tile = new FakeTile(header.box, header.channels);
  await decoder.decode(path, header.layout, tile, tools);
  return tile;
}

/** Saves a small grey still without the engine, and gives the facts that its encoder claims to keep. */
export async function encodeFile(
  path: string,
  { pixelAspect = 1, ...given }: Partial<EncodeRequest> & { pixelAspect?: number },
): Promise<readonly Fact[]> {
  const encoder = FILE_TYPES.find(({ extensions }) => extensions.includes(extname(path)))!.write!;
  const tile = new FakeTile([0, 0, 32, 16], [..."RGB"], () => 0.5);
  const request: EncodeRequest = {
    format: { width: tile.width, height: tile.height, pixelAspect },
    box: tile.box,
    channels: tile.channels.map((name) => ({ name, type: encoder.datatypes[0] })),
    metadata: {},
    compression: "auto",
    quality: 90,
    ...given,
  };
  writeFileSync(path, Buffer.concat(await encoder.assemble(request, [encoder.encodeStrip(request, tile)], toolsFor())));
  return encoder.keeps!(request);
}

const DUMP = `
config = oiio.ImageSpec()
config["oiio:UnassociatedAlpha"] = 1
found = []
for index, path in enumerate(sys.argv[2:]):
    image = oiio.ImageBuf(path, 0, 0, config)
    pixels = image.get_pixels(oiio.FLOAT)
    spec = image.nativespec()
    bits = spec.get_int_attribute("oiio:BitsPerSample", spec.format.size() * 8)
    # It widens 10 and 12 bits to 16, which is not quite the same fraction.
    if bits in (10, 12): pixels = (np.round(pixels * (2 ** bits - 1)) / (2 ** bits - 1)).astype("f4")
    # By EXIF's own table, since OpenImageIO 2.4 turns orientation 5 the wrong way.
    if image.orientation >= 5: pixels = pixels.transpose(1, 0, 2)
    if image.orientation in (2, 3, 6, 7): pixels = pixels[:, ::-1]
    if image.orientation in (3, 4, 7, 8): pixels = pixels[::-1]
    if pixels.shape[2] < 3: pixels = pixels[:, :, [0, 0, *range(pixels.shape[2])]]
    pixels[::-1].transpose(2, 0, 1).tofile(f"{sys.argv[1]}/{index}")
    tags = {name: spec.getattribute(name) for name in ("tiff:UnassociatedAlpha", "targa:alpha_type", "dpx:Transfer", "PixelAspectRatio")}
    tags["ICCProfile"] = "ICCProfile" in spec.extra_attribs
    found.append({"shape": pixels.shape, "bits": bits, "stored": spec.nchannels, "tags": tags})
print(json.dumps(found))
`;

export interface Reference {
  readonly tile: FakeTile;
  readonly bits: number;
  /** How many channels the file has. */
  readonly stored: number;
  readonly tags: Readonly<Record<string, unknown>>;
}

/** Each still as OpenImageIO reads it: upright, with alpha as it is stored, and with grey in R, G and B. */
export function referencesOf(paths: readonly string[], folder: string): Reference[] {
  const found: (Omit<Reference, "tile"> & { shape: [number, number, number] })[] = JSON.parse(
    python(DUMP, folder, ...paths),
  );
  return found.map(({ shape: [height, width, count], ...rest }, index) => {
    const channels = Array.from({ length: count }, (_, place) => "RGBA"[place] ?? `extra.${place + 1}`);
    const tile = new FakeTile([0, 0, width, height], channels);
    const bytes = readFileSync(join(folder, String(index)));
    for (const [place, channel] of channels.entries()) {
      bytes.copy(new Uint8Array(tile.plane(channel).buffer), 0, place * width * height * 4);
    }
    return { ...rest, tile };
  });
}

/** The largest difference in any channel of `expected`. Only NaN equals NaN. */
export function worstDifference(actual: (channel: string) => Float32Array | undefined, expected: FakeTile): number {
  let worst = 0;
  for (const channel of expected.channels) {
    const [ours, theirs] = [actual(channel), expected.plane(channel)];
    if (ours?.length !== theirs.length) return Infinity;
    for (let i = 0; i < theirs.length; i++) {
      if (!Object.is(ours[i], theirs[i])) worst = Math.max(worst, Math.abs(ours[i]! - theirs[i]!));
    }
  }
  return worst;
}

/** The rounding of a float near 1, which is a hundredth of a 16-bit code. */
export const SAME_CODE = 2 ** -23;

/** Files are made and checked by the PATH's own ffmpeg, even while a test has put another before it. */
const env = { ...process.env };

/** `words` are split at spaces. File names go in `rest`. */
export function ffmpeg(words: string, rest: readonly string[] = [], input?: Uint8Array): Buffer {
  return execFileSync("ffmpeg", ["-v", "error", ...words.split(" "), ...rest], { env, input, maxBuffer: 2 ** 29 });
}

/** The first video stream, with its frames counted. */
export function ffprobe(path: string): Record<string, unknown> {
  const args = ["-v", "error", "-count_packets", "-show_streams", "-of", "json", `file:${path}`];
  return JSON.parse(execFileSync("ffprobe", args, { env, encoding: "utf8" })).streams[0];
}
