import { USDCParser, type ValueRep } from "three/addons/loaders/usd/USDCParser.js";
import { cutOff, damaged, Unreadable } from "../../source.ts";
import { requireAtMost } from "../limits.ts";
import type { Link, ListEdit } from "./layer.ts";

/** The numbers by which binary USD knows the types that a camera or a mesh may need. */
const TYPES = {
  ...{ bool: 1, int: 3, half: 7, float: 8, double: 9, string: 10, token: 11, matrix4d: 15 },
  ...{ quatd: 16, quatf: 17, quath: 18, double2: 19, float2: 20, double3: 23, float3: 24, half3: 25 },
  ...{ paths: 34, references: 35, specifier: 42, variants: 45, samples: 46, payload: 47, times: 48 },
  ...{ offsets: 49, strings: 50, payloads: 55 },
};
const SCALARS = new Set(Object.values(TYPES));
const ARRAYS = new Set([TYPES.int, TYPES.token, TYPES.float2, TYPES.float3]);
const NONE = 51;
/** In the order in which they are stored, each with its bit in the list's header. */
const EDITS = { explicit: 2, add: 4, prepend: 32, append: 64, delete: 8 };
const SECTIONS = ["TOKENS", "STRINGS", "FIELDS", "FIELDSETS", "PATHS", "SPECS"];
/** LZ4 packs at most 255 bytes into one, and an integer takes at least two bits of those. */
const MOST_ITEMS_IN_A_BYTE = 1024;

/** Adds links between files to three's parser, and checks the sizes that it would trust. */
export class CrateParser extends USDCParser {
  private itemsRead = 0;

  constructor(private readonly bytes: Buffer) {
    super();
  }

  protected override _readTOC(): void {
    const { bytes, version } = this;
    if (version.major > 0 || version.minor < 5)
      throw new Unreadable(`version ${version.major}.${version.minor} of binary USD cannot be read: save it again`);
    const contents = this.countAt(16);
    if (contents + 8 + 32 * SECTIONS.length > bytes.length) throw cutOff();
    super._readTOC();
    for (const name of SECTIONS) {
      const { start = contents, size = 1 } = this.sections[name] ?? {};
      if (start + size > contents) throw damaged(`its ${name} section is missing`);
      this.requireRoom(this.countAt(start), size * MOST_ITEMS_IN_A_BYTE);
      if (name === "TOKENS") this.requireRoom(this.countAt(start + 8), size * MOST_ITEMS_IN_A_BYTE);
      if (name === "PATHS" && this.countAt(start + 8) > this.countAt(start)) throw damaged("its paths do not add up");
    }
  }

  protected override _readValue(value: ValueRep): unknown {
    const { typeEnum: type, isArray, isInlined } = value;
    if (type === NONE) return null;
    if (!(isArray ? ARRAYS : SCALARS).has(type)) return undefined;
    const read = super._readValue(value);
    return type === TYPES.int && isInlined ? (read as number) | 0 : read;
  }

  protected override _readArrayValue(value: ValueRep): unknown {
    const { bytes, reader, version } = this;
    const count = version.minor < 7 ? bytes.readUInt32LE(reader.offset) : this.countAt(reader.offset);
    this.requireRoom(count, (bytes.length - reader.offset) * (value.isCompressed ? MOST_ITEMS_IN_A_BYTE : 1));
    return super._readArrayValue(value);
  }

  protected override _readScalarValue(type: number): unknown {
    const half = (): number => this._readHalf();
    switch (type) {
      case TYPES.half3:
        return [half(), half(), half()];
      case TYPES.quath:
        return [half(), half(), half(), half()];
      case TYPES.times:
        return this.list(() => this.reader.readFloat64());
      case TYPES.strings:
        return this.list(() => this.string());
      case TYPES.offsets:
        return this.list(() => this.timing());
      case TYPES.paths:
        return this.listEdit(() => ({ file: "", prim: this.path(), offset: 0, scale: 1 }));
      case TYPES.references:
        return this.listEdit(() => this.reference());
      case TYPES.payloads:
        return this.listEdit(() => this.payload());
      case TYPES.payload:
        return { explicit: [this.payload()] };
      default:
        return super._readScalarValue(type);
    }
  }

  private countAt(offset: number): number {
    return Number(this.bytes.readBigUInt64LE(offset));
  }

  private requireRoom(count: number, room: number): void {
    if (count > room) throw damaged("it states more values than it has room for");
    this.itemsRead += count;
    requireAtMost("bytes", this.itemsRead * 4);
  }

  private list<Item>(read: () => Item): Item[] {
    const length = this.reader.readUint64();
    this.requireRoom(length, this.bytes.length);
    return Array.from({ length }, read);
  }

  private listEdit(read: () => Link): ListEdit {
    const header = this.reader.readUint8();
    const stored = Object.entries(EDITS).filter(([, bit]) => header & bit);
    return {
      ...(header & 1 && { explicit: [] }),
      ...Object.fromEntries(stored.map(([edit]) => [edit, this.list(read)])),
    };
  }

  private string(): string {
    return this.tokens[this.strings[this.reader.readUint32()]!] ?? "";
  }

  private path(): string {
    return this.paths[this.reader.readUint32()] ?? "";
  }

  private timing(): Pick<Link, "offset" | "scale"> {
    return { offset: this.reader.readFloat64(), scale: this.reader.readFloat64() };
  }

  private payload(): Link {
    return {
      file: this.string(),
      prim: this.path(),
      ...(this.version.minor < 8 ? { offset: 0, scale: 1 } : this.timing()),
    };
  }

  private reference(): Link {
    const link = { file: this.string(), prim: this.path(), ...this.timing() };
    // Its custom data follows: for each entry a key, the distance to its value, and that value's eight bytes.
    this.list(() => {
      this.string();
      const distance = this.reader.readInt64();
      this.reader.offset += distance;
    });
    return link;
  }
}
