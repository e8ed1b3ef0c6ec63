import { FileError, type FileType, type LoadedFileType, type Log, OpError } from "bipack/sdk";
import { extensionOf, settleClaims } from "../../../formats/claims.ts";
import { extensionsWritten, movieType, type OutputType } from "../../../formats/file-types.ts";
import { MOVIE_CODECS, MOVIE_CONTAINERS } from "../../../formats/movie/codecs.ts";

/** The type that a file's extension picks. A movie has none, since its codec decides what it can hold. */
export function findWriter(file: string, types: readonly LoadedFileType[], log: Log): LoadedFileType | undefined {
  if (file === "") throw new OpError('the knob "file" is not set');
  const extension = extensionOf(file);
  const chosen = settleClaims(
    file,
    types.filter((type) => extensionsWritten(type).includes(extension)),
  );
  if (chosen?.warning) log.warn(`${file}: ${chosen.warning}`);
  if (chosen || MOVIE_CONTAINERS[extension]) return chosen?.type;

  const offer = `Use one of ${[...types.flatMap(extensionsWritten), ...Object.keys(MOVIE_CONTAINERS)].join(", ")}`;
  if (!/^\.\d*[a-z]/.test(extension)) throw new FileError(file, `the name has no extension. ${offer}`);
  throw new FileError(file, `${extension} files cannot be written. ${offer}, or load a plugin that adds the type`);
}

/** `fileType` is what `findWriter` gave for this file. */
export function outputTypeOf(
  { file, codec, datatype }: Readonly<Record<"file" | "codec" | "datatype", string>>,
  fileType?: FileType,
): OutputType {
  if (fileType) return { name: fileType.name, ...(fileType.write as Omit<OutputType, "name">) };
  const extension = extensionOf(file);
  const container = MOVIE_CONTAINERS[extension]!;
  return movieType(container.name, MOVIE_CODECS[allowed(extension, "codec", codec, container.codecs)], datatype);
}

/** A knob's value, if the type allows it. `auto` is the first that it allows. */
export function allowed<T extends string>(type: string, knob: string, value: string, choices: readonly T[]): T {
  const choice = value === "auto" ? choices[0] : choices.find((candidate) => candidate === value);
  if (choice) return choice;
  throw new OpError(`the knob "${knob}" is ${value}, but ${type} is written with ${choices.join(", ")}`);
}
