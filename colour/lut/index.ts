import { basename, dirname, extname, resolve } from "node:path";
import { FileError, type Files, type Log } from "bipack/sdk";
import { type CdlStyle, cdlOperations, firstVersionCdlOperations } from "../operations/cdl.ts";
import { inverted, type Operations } from "../operations/operation.ts";
import type { Interpolation } from "./apply.ts";
import { isCdlFile } from "./cdl.ts";
import { gradeOfFile } from "./correction.ts";
import { parserOfLut } from "./formats/index.ts";
import { withInterpolation } from "./operations.ts";
import type { Reference } from "./reference.ts";
import { loaderOf, pathOf, type Source } from "./text-file.ts";

export const INTERPOLATIONS = ["default", "nearest", "linear", "tetrahedral", "cubic", "best"] as const;

/** What a config's FileTransform says of its file. */
export interface FileOptions {
  /** As in OpenColorIO, 1D tables are always linear, and so are 3D ones but under `tetrahedral` and `best`. */
  readonly interpolation?: (typeof INTERPOLATIONS)[number] | undefined;
  readonly cccid?: string | undefined;
  /** `version 1` is how a config of that version applies every CDL. */
  readonly cdlStyle?: CdlStyle | "version 1" | undefined;
  /** Finds a file that a .ctf refers to. Without it, the name is taken from the .ctf's folder. */
  readonly find?: (name: string) => Source;
}

/** Both count the files that are referred to, each time that they are. */
const MOST_FILES = 50;
const MOST_OPERATIONS = 1000;

const load = loaderOf(parserOfLut);

/** Reads one file, and those that it refers to. */
class Reading {
  /** The files that are being read, the outermost first. */
  private readonly chain: string[] = [];
  private opened = 0;

  constructor(
    private readonly find: FileOptions["find"],
    private readonly files: Files,
    private readonly log: Log,
  ) {}

  anyFile(source: Source, { interpolation, cccid = "", cdlStyle }: FileOptions): Operations {
    const path = pathOf(source);
    if (!isCdlFile(path))
      return this.lut(source, interpolation === "tetrahedral" || interpolation === "best" ? "tetrahedral" : "linear");
    const id = extname(path).toLowerCase() === ".cc" ? "" : cccid;
    const grade = gradeOfFile(source, id, "cccid", this.files, this.log);
    return cdlStyle === "version 1" ? firstVersionCdlOperations(grade) : cdlOperations(grade, cdlStyle);
  }

  lut(source: Source, interpolation: Interpolation): Operations {
    const path = pathOf(source);
    const isCircle = this.chain.includes(path);
    this.chain.push(path);
    if (isCircle)
      throw this.fault(`its references go in a circle: ${this.chain.map((each) => basename(each)).join(" → ")}`);
    const operations = load(source, this.files, this.log).flatMap((step) =>
      "reference" in step ? this.follow(step, path) : withInterpolation(step, interpolation),
    );
    if (operations.length > MOST_OPERATIONS)
      throw this.fault(`it has more than ${MOST_OPERATIONS} operations, the limit`);
    this.chain.pop();
    return operations;
  }

  private follow({ reference, isInverse }: Reference, from: string): Operations {
    if (++this.opened > MOST_FILES) throw this.fault(`it refers to more than ${MOST_FILES} files, the limit`);
    const source = this.find?.(reference) ?? resolve(dirname(from), reference);
    if (typeof source === "string" && !this.files.identify(source))
      throw new FileError(source, `there is no such file, though ${from} refers to it`);
    const operations = this.anyFile(source, {});
    return isInverse ? inverted(operations) : operations;
  }

  private fault(reason: string): FileError {
    return new FileError(this.chain[0]!, reason);
  }
}

/** For any type of file but a CDL. It throws a `FileError` for one that is missing, damaged or of another type. */
export const operationsOfLut = (source: Source, interpolation: Interpolation, files: Files, log: Log): Operations =>
  new Reading(undefined, files, log).lut(source, interpolation);

/** For a LUT or a CDL. It throws `MissingCorrection` if a collection lacks `cccid`. */
export const operationsOfFile = (source: Source, options: FileOptions, files: Files, log: Log): Operations =>
  new Reading(options.find, files, log).anyFile(source, options);
