import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import type { CompNode, StoredSettings } from "../comp/document/document.ts";
import { integers } from "../formats/png/chunks.ts";
import { ffmpeg } from "./codecs.ts";
import type { TestEngine } from "./engine.ts";
import { collectWarnings } from "./files.ts";

export const count = (length: number): number[] => Array.from({ length }, (_, index) => index + 1);

export const H264 = "-c:v libx264 -pix_fmt yuv420p -qp 4 -x264-params bframes=3:b-adapt=0:keyint=12:scenecut=0";

export interface MovieMaker {
  /** From raw samples. `input` gives their form, as `-pix_fmt rgba -s 16x16`. */
  encoded(name: string, samples: ArrayBufferView, input: string, options: string): string;
  /** 64 × 48 pixels. Frame n is flat grey 5n. */
  ramp(name: string, options: string, rate?: string, frames?: number): string;
}

/** Each movie is made once, however many versions of ffmpeg read it. Each call gives a copy that nothing has read. */
export function movieMaker(folder: () => string): MovieMaker {
  const made = new Map<string, string>();
  const encoded: MovieMaker["encoded"] = (name, samples, input, options) => {
    const bytes = Buffer.from(samples.buffer, samples.byteOffset, samples.byteLength);
    const key = [name, input, options, bytes.toString("latin1")].join();
    if (!made.has(key)) {
      const file = join(folder(), name);
      ffmpeg(`-f rawvideo ${input} -i - ${options}`, [file], bytes);
      made.set(key, file);
    }
    const copy = join(folder(), name);
    copyFileSync(made.get(key)!, copy);
    return copy;
  };
  const ramp: MovieMaker["ramp"] = (name, options, rate = "24000/1001", frames = 48) => {
    const greys = Buffer.concat(count(frames).map((frame) => Buffer.alloc(64 * 48 * 3, 5 * frame)));
    return encoded(name, greys, `-pix_fmt rgb24 -s 64x48 -r ${rate}`, `-sws_flags accurate_rnd ${options}`);
  };
  return { encoded, ramp };
}

/** One movie that plays these in turn, with their frames as they are. It lies beside the first. */
export function joined(parts: readonly string[]): string {
  const [list, file] = [`${parts[0]}.txt`, `${parts[0]}.joined${extname(parts[0]!)}`];
  writeFileSync(list, parts.map((part) => `file '${part}'\n`).join(""));
  ffmpeg("-f concat -safe 0 -i", [list, "-c", "copy", file]);
  return file;
}

/** Changes a file's bytes, and gives its name back. */
export function altered(file: string, change: (bytes: Buffer) => Buffer): string {
  writeFileSync(file, change(readFileSync(file)));
  return file;
}

/** Adds an atom to the description of the first track of a MOV whose index comes last. */
export function withAtom(movie: Buffer, name: string, contents: Uint8Array): Buffer {
  const atom = Buffer.concat([integers(8 + contents.length), Buffer.from(name, "latin1"), contents]);
  const index = movie.lastIndexOf("moov") - 4;
  const parents = ["moov", "trak", "mdia", "minf", "stbl", "stsd"].map((parent) => movie.indexOf(parent, index) - 4);
  const description = parents.at(-1)! + 16;
  const grown = Buffer.concat([movie.subarray(0, description + 86), atom, movie.subarray(description + 86)]);
  for (const at of [...parents, description]) grown.writeUInt32BE(grown.readUInt32BE(at) + atom.length, at);
  return grown;
}

/** Sets the display matrix of a MOV's first track. A pixel at (x, y) is shown at (ax + cy, bx + dy). */
export function withMatrix(movie: Buffer, [a, b, c, d]: readonly number[]): Buffer {
  const matrix = [a, b, 0, c, d].map((value) => Math.round(value! * 65_536));
  integers(...matrix).copy(movie, movie.indexOf("tkhd", movie.lastIndexOf("moov")) + 44);
  return movie;
}

/** Renders `source` through a Write, and gives the warnings. */
export async function writeMovie(
  engine: TestEngine,
  source: CompNode,
  knobs: CompNode["knobs"],
  settings: StoredSettings = { first: 1, last: 2 },
): Promise<string[]> {
  const { warnings, onEvent } = collectWarnings();
  const project = await engine.open({ In: source, Out: { op: "Write", inputs: { in: "In" }, knobs } }, { settings });
  await project.render({ onEvent });
  return warnings;
}

/** The tags of the file and of all its streams, as ffprobe sees them, with their names in lower case. */
export function tagsOf(file: string): Record<string, string> {
  const args = ["-v", "error", "-show_streams", "-show_format", "-of", "json", `file:${file}`];
  const { streams, format } = JSON.parse(execFileSync("ffprobe", args, { encoding: "utf8" }));
  const entries = [format, ...streams].flatMap(({ tags = {} }) => Object.entries<string>(tags));
  return Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), value]));
}
