import { extname } from "node:path";
import { FileError, OpError } from "bipack/sdk";
import { OUTPUT_TYPES, type OutputType } from "../../../formats/file-types.ts";

export function outputTypeOf(file: string): OutputType {
  if (file === "") throw new OpError('the knob "file" is not set');
  const extension = extname(file).toLowerCase();
  const type = OUTPUT_TYPES.find(({ extensions }) => extensions.includes(extension));
  if (type) return type;
  const fault = /^\.[a-z]/.test(extension) ? `${extension} files cannot be written` : "the name has no extension";
  throw new FileError(file, `${fault}. Use one of ${OUTPUT_TYPES.flatMap(({ extensions }) => extensions).join(", ")}`);
}

/** A knob's value, if the type allows it. `auto` is the first that it allows. */
export function allowed<T extends string>(type: OutputType, knob: string, value: string, choices: readonly T[]): T {
  const choice = value === "auto" ? choices[0] : choices.find((candidate) => candidate === value);
  if (choice) return choice;
  throw new OpError(`the knob "${knob}" is ${value}, but ${type.encoder.name} is written with ${choices.join(", ")}`);
}
