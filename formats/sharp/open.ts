import { FileError, IMAGE_LIMITS, type Tools } from "bipack/sdk";
import type { Sharp, SharpOptions } from "sharp";
import { readBytes } from "../disk.ts";
import { naming } from "../source.ts";

export interface SharpInput {
  readonly name: string;
  /** What sharp is given in place of the file's own bytes. It may throw an `Unreadable`. */
  prepare?(file: Buffer): Buffer;
  options?(file: Buffer): SharpOptions;
}

export interface OpenFile {
  /** As they are on disk. */
  readonly bytes: Buffer;
  /** Runs `work` on the file, and turns sharp's complaints into ours. */
  use<T>(options: SharpOptions, work: (image: Sharp) => Promise<T>): Promise<T>;
}

/** libjpeg's complaints about how cameras and phones save their files. No pixel is lost by them. */
const HARMLESS = /extraneous bytes before marker 0x(c|d[9ab]|e|f)|Invalid SOS parameters|unknown JFIF revision/;

function detailOf(error: Error): string {
  return error.message.split("\n")[0]!.replace(/^Input buffer (has corrupt header: ?)?|Vips\w+: |vips\w+: /g, "");
}

/** sharp is given bytes: libvips reads brackets in a file's name as options, and an SVG with no address can load no file. */
export function openWithSharp(path: string, type: SharpInput, tools: Tools): OpenFile {
  const bytes = readBytes(path);
  const prepared = naming(path, () => type.prepare?.(bytes) ?? bytes);
  const own = naming(path, () => type.options?.(bytes));
  async function use<T>(options: SharpOptions, work: (image: Sharp) => Promise<T>): Promise<T> {
    const sharp = await tools.sharp();
    // Below `warning`, damage is painted grey.
    const attempt = async (failOn: "warning" | "error"): Promise<T> =>
      work(sharp(prepared, { failOn, limitInputPixels: IMAGE_LIMITS.pixels, ...own, ...options }));
    try {
      return await attempt("warning").catch((error: Error) => {
        if (!HARMLESS.test(error.message)) throw error;
        tools.log.warn(`${path}: read in spite of a flaw: ${detailOf(error)}`);
        return attempt("error");
      });
    } catch (error) {
      const detail = detailOf(error as Error);
      throw new FileError(path, `the ${type.name} file is cut off or damaged${detail && ` (${detail})`}`);
    }
  }
  return { bytes, use };
}
