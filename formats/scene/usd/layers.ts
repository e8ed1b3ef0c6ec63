import { join } from "node:path";
import { textOf } from "../../../colour/lut/text-file.ts";
import { openArchive } from "../../../colour/ocio/archive.ts";
import { spells } from "../../disk.ts";
import { Unreadable } from "../../source.ts";
import { reading } from "../faults.ts";
import { linkedPath } from "../links.ts";
import type { Disk } from "../model.ts";
import { refuseOtherTypes } from "../types.ts";
import type { Layer } from "./compose.ts";
import { CRATE_MAGIC, parseCrate } from "./crate.ts";
import { parseText } from "./text.ts";

/** Where a zip has the length of its first file's name, and that name. */
const [NAME_LENGTH, NAME] = [26, 30];

/** The files of a stage, each parsed once. A .usdz is a zip of them, and looks like a folder here. */
export class Layers {
  private readonly layers = new Map<string, Layer>();
  private readonly archives: ReturnType<typeof openArchive>[] = [];

  constructor(private readonly disk: Disk) {}

  at(path: string): Layer {
    if (!this.layers.has(path))
      this.layers.set(
        path,
        reading(path, () => this.parse(path)),
      );
    return this.layers.get(path)!;
  }

  linked(from: Layer, link: string): Layer {
    return this.at(linkedPath(from.path, link));
  }

  private parse(path: string): Layer {
    const packed = this.archives.map((find) => find(path)).find((found) => typeof found === "object");
    const bytes = packed ? Buffer.from(packed.bytes) : this.disk.read(path);
    refuseOtherTypes(path, bytes);
    if (spells(bytes, "PK") && !packed) {
      this.archives.push(openArchive(path, this.disk.identify(path)));
      return this.at(join(path, bytes.toString("utf8", NAME, NAME + bytes.readUInt16LE(NAME_LENGTH))));
    }
    if (spells(bytes, CRATE_MAGIC)) return { path, root: parseCrate(bytes) };
    const text = textOf(bytes);
    if (!text.trimStart().startsWith("#usda")) throw new Unreadable("it is not a USD file");
    return { path, root: parseText(text) };
  }
}
