import { basename, dirname, extname, join, resolve, sep } from "node:path";
import { type ConfigMenus, FileError, type Files, type Log, OpError } from "bipack/sdk";
import { loaderOf, Malformed, pathOf, type Source } from "../lut/text-file.ts";
import type { Operations } from "../operations/operation.ts";
import { openArchive } from "./archive.ts";
import type { Config } from "./config.ts";
import { Context, type Variables } from "./context.ts";
import { Conversion } from "./conversion.ts";
import { type Definition, findSpace } from "./definition.ts";
import { spaceOfFile, spaceOfInteropId } from "./file-space.ts";
import { spaceNamed, spaceOrTransformNamed, UnknownName, viewNamed } from "./lookup.ts";
import { activeLists, menusOf } from "./menus.ts";
import { readDefinition } from "./read/index.ts";

const LARGEST_CONFIG_MB = 8;

export interface ConfigOptions {
  readonly files: Files;
  readonly log: Log;
  readonly variable: Variables;
}

const loadDefinition = loaderOf(() => readDefinition);
const knownMenus = new WeakMap<Definition, Map<string, ConfigMenus>>();

function load(path: string, { files, log, variable }: ConfigOptions): { definition: Definition; context: Context } {
  const identity = files.identify(path);
  if (!identity) throw new FileError(path, "there is no such file");
  const inArchive = extname(path).toLowerCase() === ".ocioz" ? openArchive(path, identity) : undefined;
  const source = inArchive ? inArchive(join(path, "config.ocio")) : path;
  if (!source) throw new FileError(path, "the archive holds no config.ocio");
  if ((typeof source === "string" ? identity.size : source.bytes.length) > LARGEST_CONFIG_MB * 2 ** 20)
    throw new FileError(pathOf(source), `it is larger than ${LARGEST_CONFIG_MB} MB, the limit for a config`);
  const definition = loadDefinition(source, files, log);
  const fileAt = (file: string): Source | undefined =>
    inArchive && `${file}${sep}`.startsWith(path + sep) ? inArchive(file) : files.identify(file) && file;
  return { definition, context: new Context(definition, dirname(pathOf(source)), fileAt, variable) };
}

/** Opens an .ocio or .ocioz file, and makes the node depend on it. Each state of the file is parsed once. */
export function openConfig(given: string, options: ConfigOptions): Config {
  const path = resolve(given);
  const { definition, context } = load(path, options);
  const { files, log, variable } = options;
  const reading = { context, files, log };

  function namingConfig<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof UnknownName) throw new OpError(`${path} ${error.message}`);
      throw error instanceof Malformed ? new FileError(path, error.message) : error;
    }
  }

  function convert(build: (conversion: Conversion) => void): Operations {
    const warnings = new Set<string>();
    const conversion = new Conversion(definition, reading, (warning) => warnings.add(warning));
    namingConfig(() => build(conversion));
    for (const warning of warnings) log.warn(`${path}: ${warning}`);
    return conversion.operations;
  }

  function menus(workingSpace: string): ConfigMenus {
    const [working, lists] = [spaceNamed(definition, workingSpace), activeLists(definition, variable)];
    const known = knownMenus.get(definition) ?? new Map<string, ConfigMenus>();
    const key = JSON.stringify([working.name, lists]);
    const result = known.get(key) ?? menusOf(definition, definition.name || basename(path), lists, working);
    knownMenus.set(definition, known.set(key, result));
    return result;
  }

  const space = spaceNamed.bind(null, definition);
  const spaceOrTransform = spaceOrTransformNamed.bind(null, definition);
  return {
    path,
    luma: definition.luma,
    firstSpace: definition.firstSpace,
    findSpace: (name) => findSpace(definition, name),
    spaceOfInteropId: (id) => spaceOfInteropId(definition, id),
    spaceOfFile: (file) => namingConfig(() => spaceOfFile(definition, file)),
    spaceOfView: (request) => namingConfig(() => spaceOrTransform(viewNamed(definition, request).space)),
    menus: (workingSpace) => namingConfig(() => menus(workingSpace)),
    between: (from, to) => convert((conversion) => conversion.between(spaceOrTransform(from), spaceOrTransform(to))),
    toView: (from, request) =>
      convert((conversion) => conversion.throughView(space(from), request, { isInverse: false })),
    fromView: (request, to) => convert((conversion) => conversion.throughView(space(to), request, { isInverse: true })),
    throughLooks: (name, looks, isInverse) =>
      convert((conversion) => conversion.throughLooks(space(name), looks, space(name), isInverse)),
  };
}
