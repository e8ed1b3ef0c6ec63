// What a collection takes of a comp's OpenColorIO config, so that the copy renders the same.
import { isAbsolute, join, resolve } from "node:path";
import type { Comp } from "../../../comp/document/document.ts";
import { setKnob, setSettings } from "../../../comp/edits/fields.ts";
import { warningAt } from "../../../comp/problems/place.ts";
import type { Problem } from "../../../comp/problems/problem.ts";
import { asPlainText } from "../../../comp/variables/marks.ts";
import type { DependencyOptions } from "../../api.ts";
import type { ConfigUse } from "../../describe/context.ts";
import { LoadedComp } from "../../document/loaded-comp.ts";
import { Job } from "../job.ts";
import { dependenciesAndConfigUse, OCIO } from "./dependencies.ts";
import { configLayoutOf, inside, type Layout } from "./layout.ts";

export class ConfigCopy {
  readonly layout: Layout;
  /** The variables that hold the absolute path of one of `files`, or of a folder above one. */
  private readonly paths: ReadonlyMap<string, string>;

  /** `files` are the config and its LUTs, and `others` all the comp's other paths. */
  constructor(
    private readonly job: Job,
    private readonly use: ConfigUse,
    files: readonly string[],
    others: readonly string[],
  ) {
    const leadsToFile = (value: string): boolean => isAbsolute(value) && files.some((file) => inside(value, file));
    this.paths = new Map([...use.variables].filter(([, value]) => leadsToFile(value)));
    const folders = [...this.paths.values()].filter((path) => !files.includes(resolve(path)));
    this.layout = configLayoutOf(
      [...files, ...folders.map((path) => join(path, "any"))],
      others,
      job.loaded.home.folder,
    );
  }

  /** The comp names the copy of the config, and holds the variables that it took from the show or the environment. */
  applyTo(comp: Comp): Comp {
    const vars = [...this.use.variables].map(([name, value]) => {
      if (!this.paths.has(name)) return [name, asPlainText(value)];
      return [name, `\${comp.folder}/${asPlainText(this.layout(resolve(value)))}${value.endsWith("/") ? "/" : ""}`];
    });
    return setSettings(comp, {
      ocio: asPlainText(this.layout(this.job.loaded.config!.path)),
      ...(vars.length > 0 && { vars: { ...comp.settings?.vars, ...Object.fromEntries(vars) } }),
    });
  }

  /**
   * Tries the copy, once its files are in `folder`. A file rule may match a folder that the collection lacks, and then
   * the knob is given the space that it had. A config may also name files that no copy can stand for.
   */
  async tried(comp: Comp, folder: string, options: DependencyOptions): Promise<{ comp: Comp; problems: Problem[] }> {
    const { loaded, runner, signal } = this.job;
    const copy = new LoadedComp(loaded.registry, comp, { folder, name: loaded.home.name, env: {}, tolerant: true });
    const found = await dependenciesAndConfigUse(new Job(copy, runner, { signal }), options);
    const changed = [...this.use.choices].filter(
      ([key, { space }]) => (found.configUse.choices.get(key)?.space ?? space) !== space,
    );
    const outside = found.files.filter(({ knob, file }) => knob === OCIO && !inside(folder, file));
    const cause = "since the config names it by a path that leads out of the collection";
    return {
      comp: changed.reduce((fixed, [, { node, knob, space }]) => setKnob(fixed, node, knob, space), comp),
      problems: [
        ...outside.map(({ file }) => warningAt({ file }, `the copy still reads ${file}, ${cause}`)),
        ...found.problems,
      ],
    };
  }
}
