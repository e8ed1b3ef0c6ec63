// Opens a comp's OpenColorIO config, as far as it takes to know its names.
import { isConfigAddress } from "../../comp/paths/setting-paths.ts";
import { errorAt, warningAt } from "../../comp/problems/place.ts";
import { CompError, type Problem } from "../../comp/problems/problem.ts";
import { definitionOf, expandVariables, tryExpanding } from "../../comp/variables/expand.ts";
import type { Home } from "../../comp/variables/home.ts";
import { markOf } from "../../comp/variables/marks.ts";
import type { ColourSystem, ConfigSources, ConfigSummary } from "../../sdk/colour.ts";
import type { Settings } from "../../sdk/context.ts";
import { OpError } from "../../sdk/errors.ts";
import { absolutePath } from "../files/absolute-path.ts";
import { framesOnDisk, identify } from "../files/identity.ts";

export interface CompConfig extends Partial<ConfigSummary> {
  /** Absolute, unless it cannot be worked out. */
  readonly path: string;
  /** An error among them keeps the comp from converting any colour. */
  readonly problems: readonly Problem[];
}

/** The comp's variable of this name, or else the environment's. */
export function contextVariable(name: string, mayUseEnvironment: boolean, home: Home): string | undefined {
  const filled = (each: string): string | undefined => tryExpanding(markOf(each), home) ?? definitionOf(each, home);
  if (definitionOf(name, home) !== undefined) return filled(name);
  return mayUseEnvironment ? filled(`env.${name}`) : undefined;
}

function pathOf(text: string, home: Home): string {
  const filled = expandVariables(text, home);
  if (filled === "") throw new OpError(`${text} is empty`);
  if (!isConfigAddress(filled)) return absolutePath(text, home);
  throw new OpError(
    `${filled} is a config inside OpenColorIO's own library, and no file. Download it from ` +
      "https://github.com/AcademySoftwareFoundation/OpenColorIO-Config-ACES/releases and name that .ocio file",
  );
}

/** Undefined for a comp that has none. */
export function openCompConfig(
  colour: ColourSystem,
  { ocio, workingSpace }: Settings,
  home: Home,
): CompConfig | undefined {
  if (ocio === undefined) return undefined;
  const problems: Problem[] = [];
  const sources: ConfigSources = {
    files: { identify, frames: framesOnDisk },
    log: { info: () => {}, warn: (message) => void problems.push(warningAt({}, `settings.ocio: ${message}`)) },
    variable: (name, mayUseEnvironment) => contextVariable(name, mayUseEnvironment, home),
  };
  let path: string | undefined;
  try {
    path = pathOf(ocio, home);
    const summary = colour.summarise(path, workingSpace, sources);
    if (summary.workingSpaceFault) problems.push(errorAt({}, `settings.workingSpace: ${summary.workingSpaceFault}`));
    return { ...summary, path, problems };
  } catch (error) {
    if (!(error instanceof OpError || error instanceof CompError)) throw error;
    const advice = error instanceof CompError ? error.problems[0]!.editorMessage : undefined;
    const place = error instanceof CompError ? { editorMessage: advice && `settings.ocio: ${advice}` } : { file: path };
    return { path: path ?? ocio, problems: [errorAt(place, `settings.ocio: ${error.message}`)] };
  }
}
