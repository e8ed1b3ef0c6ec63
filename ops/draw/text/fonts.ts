import { readFile, stat } from "node:fs/promises";
import { FileError } from "bipack/sdk";
import { Blob, Face, Font, Variation } from "harfbuzzjs";
import decompress from "woff2-encoder/decompress";

/** One file of a family that comes with Bipack, as `fonts/index.json` lists it. */
export interface Slice {
  readonly family: string;
  readonly file: string;
  /** The first and last code point of each range that it may cover. */
  readonly ranges: readonly (readonly [number, number])[];
}

export interface FontFile {
  readonly path: string;
  readonly stamp: string | undefined;
}

const FOLDER = new URL("fonts/", import.meta.url);
const LARGEST_FILE = 256 * 2 ** 20;
const JAPANESE = "noto-sans-jp";
const KANA = /[\p{Script=Hiragana}\p{Script=Katakana}]/u;
/** The shaper hides these, so a font need not have them. */
export const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;

let index: Promise<readonly Slice[]> | undefined;
const loaded = new Map<string, { readonly stamp: string | undefined; readonly face: Promise<Face> }>();

async function faceFrom(bytes: Buffer): Promise<Face> {
  return new Face(new Blob(bytes.toString("latin1", 0, 4) === "wOF2" ? await decompress(bytes) : bytes));
}

/** The shaper reads a table that is cut short as an empty one, and would draw nothing. */
function isCutShort(bytes: Buffer): boolean {
  const kind = bytes.toString("latin1", 0, 4);
  if (!["\0\x01\0\0", "OTTO", "true", "ttcf"].includes(kind)) return false;
  const directory = kind === "ttcf" ? bytes.readUInt32BE(12) : 0;
  const records = Array.from({ length: bytes.readUInt16BE(directory + 4) }, (_, table) => directory + 12 + table * 16);
  return records.some((record) => bytes.readUInt32BE(record + 8) + bytes.readUInt32BE(record + 12) > bytes.length);
}

async function readUsersFace(path: string): Promise<Face> {
  const unreadable = (error: NodeJS.ErrnoException): never => {
    throw new FileError(path, `cannot be read (${error.code})`);
  };
  const stats = await stat(path).catch(unreadable);
  if (!stats.isFile() || stats.size > LARGEST_FILE) throw new FileError(path, "a font is a file of 256 MB at most");
  const bytes = await readFile(path).catch(unreadable);
  const parse = async (): Promise<Face | undefined> => (isCutShort(bytes) ? undefined : faceFrom(bytes));
  const face = await parse().catch(() => undefined);
  if (!face?.collectUnicodes().length)
    throw new FileError(path, "it is damaged, or no TrueType, OpenType or WOFF2 font");
  return face;
}

function faceOf({ path, stamp }: FontFile, read: (path: string) => Promise<Face>): Promise<Face> {
  const known = loaded.get(path);
  if (known && known.stamp === stamp) return known.face;
  const face = read(path);
  loaded.set(path, { stamp, face });
  face.catch(() => loaded.delete(path));
  return face;
}

const readSlice = async (file: string): Promise<Face> => faceFrom(await readFile(new URL(file, FOLDER)));

const codesOf = (text: string): number[] =>
  [...text].filter((character) => !INVISIBLE.test(character)).map((character) => character.codePointAt(0)!);

export const hasAll = (font: Font, text: string): boolean => codesOf(text).every((code) => font.nominalGlyph(code));

/** The fonts of one message, at one weight. Each file is read when a character first needs it. */
export class Fonts {
  private readonly byFace = new Map<Face, Font>();
  private readonly byCluster = new Map<string, Font>();
  /** It sets the height of a line, and draws whatever it can. */
  readonly main: Font;

  private constructor(
    face: Face,
    private readonly slices: readonly Slice[],
    private readonly weight: number,
  ) {
    this.main = this.fontOf(face);
  }

  static async open(file: FontFile | undefined, weight: number, text: string): Promise<Fonts> {
    index ??= readFile(new URL("index.json", FOLDER), "utf8").then(JSON.parse);
    const all = await index!;
    // Chinese and Japanese draw some characters differently. Kana tells them apart.
    const rank = ({ family }: Slice): number => (family === all[0]!.family ? 0 : family === JAPANESE ? 1 : 2);
    const slices = KANA.test(text) ? all.toSorted((a, b) => rank(a) - rank(b)) : all;
    const face = file ? faceOf(file, readUsersFace) : faceOf({ path: all[0]!.file, stamp: undefined }, readSlice);
    return new Fonts(await face, slices, weight);
  }

  /** The first font with a letter and all its marks; else the first with the letter; else the main one. */
  async fontFor(cluster: string): Promise<Font> {
    const letter = String.fromCodePoint(cluster.codePointAt(0)!);
    const font = this.byCluster.get(cluster) ?? (await this.find(cluster)) ?? (await this.find(letter)) ?? this.main;
    this.byCluster.set(cluster, font);
    return font;
  }

  private async find(text: string): Promise<Font | undefined> {
    if (hasAll(this.main, text)) return this.main;
    const [code = 0] = codesOf(text);
    for (const { file, ranges } of this.slices) {
      if (!ranges.some(([first, last]) => code >= first && code <= last)) continue;
      const font = this.fontOf(await faceOf({ path: file, stamp: undefined }, readSlice));
      if (hasAll(font, text)) return font;
    }
    return undefined;
  }

  private fontOf(face: Face): Font {
    let font = this.byFace.get(face);
    if (!font) {
      font = new Font(face);
      font.setScale(UNITS_PER_EM, UNITS_PER_EM);
      font.setVariations([new Variation("wght", this.weight)]);
      this.byFace.set(face, font);
    }
    return font;
  }
}

/** Every font is scaled to this, since the shaper gives whole numbers. */
export const UNITS_PER_EM = 64_000;
