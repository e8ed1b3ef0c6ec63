import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { hashOf } from "../engine/base/hash.ts";
import { lineServer } from "./line-server.ts";
import { ocioFolder } from "./ocio-folder.ts";
import { FakeTile } from "./tiles.ts";

const SOURCE = fileURLToPath(new URL("ocio_convert.cpp", import.meta.url));
const BUILT = fileURLToPath(new URL("../node_modules/.cache", import.meta.url));
const RGB = ["R", "G", "B"];

function builtProgram(): string {
  const prefix = dirname(ocioFolder()!);
  const program = join(BUILT, `ocio-convert-${hashOf(prefix, readFileSync(SOURCE, "utf8")).replace(/\W/g, "")}`);
  if (existsSync(program)) return program;
  mkdirSync(BUILT, { recursive: true });
  const [library, draft] = [join(prefix, "lib"), `${program}.${process.pid}`];
  const linking = [`-L${library}`, "-lOpenColorIO", `-Wl,-rpath,${library},--allow-shlib-undefined`];
  execFileSync("g++", ["-std=c++17", `-I${join(prefix, "include")}`, SOURCE, ...linking, "-o", draft]);
  renameSync(draft, program);
  return program;
}

const ask = lineServer(() => [builtProgram()]);

/** Every style that the library has for a type of transform. */
export const ocioStyles = (transform: "BuiltinTransform" | "FixedFunctionTransform"): string[] =>
  ask(`--styles\t${transform}`).split("\t").filter(Boolean);

/** The words of `ocioconvert`, without its images. */
export type OcioWords =
  | [from: string, to: string]
  | ["--view", from: string, display: string, view: string]
  | ["--invertview", display: string, view: string, to: string]
  | ["--look" | "--invertlook", space: string, looks: string]
  | ["--lut" | "--namedtransform" | "--invnamedtransform", string];

/** What OpenColorIO makes of the samples, with none of its approximations. It throws what OpenColorIO refuses. */
export function ocioConvert(
  samples: FakeTile,
  config: string | { readonly path: string; readonly vars: Readonly<Record<string, string>> },
  ...words: OcioWords
): FakeTile {
  const { path, vars } = typeof config === "string" ? { path: config, vars: {} } : config;
  const planes = RGB.map((name) => samples.plane(name));
  const packed = Float32Array.from({ length: 3 * planes[0]!.length }, (_, at) => planes[at % 3]![Math.floor(at / 3)]!);
  const variables = Object.entries(vars).map((pair) => pair.join("="));
  const answer = ask([new Uint32Array(packed.buffer).join(" "), path, variables.join(","), ...words].join("\t"));
  if (answer.startsWith("OpenColorIO")) throw new Error(answer);
  const values = new Float32Array(Uint32Array.from(answer.split(" "), Number).buffer);
  const [left, bottom] = samples.box;
  const place = (x: number, y: number): number => x - left + samples.width * (y - bottom);
  return new FakeTile(samples.box, RGB, (name, x, y) => values[3 * place(x, y) + RGB.indexOf(name)]!);
}

/** What OpenColorIO offers in a config's menus, in their order, or the space that its rules give a file. */
export function ocioNames(
  config: string,
  ...words: ["--spaces" | "--looks" | "--displays"] | ["--views", display: string, space: string] | ["--file", string]
): string[] {
  const answer = ask(["", config, "", ...words].join("\t"));
  if (answer.startsWith("OpenColorIO")) throw new Error(answer);
  return answer.split("\t").slice(0, -1);
}
