import { extname } from "node:path";
import { FileError, OpError } from "bipack/sdk";
import { movieType, OUTPUT_TYPES, type OutputType } from "../../../formats/file-types.ts";
import { MOVIE_CODECS, MOVIE_CONTAINERS } from "../../../formats/movie/codecs.ts";

const EXTENSIONS = [...OUTPUT_TYPES.flatMap(({ extensions }) => extensions), ...Object.keys(MOVIE_CONTAINERS)];

export function outputTypeOf({ file, codec }: { readonly file: string; readonly codec: string }): OutputType {
  if (file === "") throw new OpError('the knob "file" is not set');
  const extension = extname(file).toLowerCase();
  const type = OUTPUT_TYPES.find(({ extensions }) => extensions.includes(extension));
  if (type) return type;
  const container = MOVIE_CONTAINERS[extension];
  if (container) return movieType(container.name, MOVIE_CODECS[allowed(extension, "codec", codec, container.codecs)]);
  const fault = /^\.[a-z]/.test(extension) ? `${extension} files cannot be written` : "the name has no extension";
  throw new FileError(file, `${fault}. Use one of ${EXTENSIONS.join(", ")}`);
}

/** A knob's value, if the type allows it. `auto` is the first that it allows. */
export function allowed<T extends string>(type: string, knob: string, value: string, choices: readonly T[]): T {
  const choice = value === "auto" ? choices[0] : choices.find((candidate) => candidate === value);
  if (choice) return choice;
  throw new OpError(`the knob "${knob}" is ${value}, but ${type} is written with ${choices.join(", ")}`);
}
