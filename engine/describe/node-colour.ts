import { isAbsolute } from "node:path";
import { CompError } from "../../comp/problems/problem.ts";
import type { Colour } from "../../sdk/colour.ts";
import type { Files, Log } from "../../sdk/context.ts";
import { contextVariable } from "../document/comp-config.ts";
import type { DescriptionContext } from "./context.ts";
import type { NodeAtFrame } from "./described.ts";

/** The `colour` that a node's hooks get. It notes all that a config takes from outside, for the node to depend on. */
export function colourFor(
  context: DescriptionContext,
  node: Pick<NodeAtFrame, "name" | "contextVariables" | "chosenSpaces">,
  files: Files,
  log: Log,
): Colour {
  const { settings, registry, config, home, options } = context.loaded;
  const errors = config?.problems.filter(({ severity }) => severity === "error") ?? [];
  return registry.colour.open({
    settings,
    log,
    files,
    config: config && {
      log,
      files: {
        ...files,
        identify(path) {
          options.onConfigFile?.(path);
          context.configUse.files.add(path);
          return files.identify(path);
        },
      },
      variable(name, mayUseEnvironment) {
        const value = contextVariable(name, mayUseEnvironment, home);
        if (value !== undefined) {
          context.configUse.variables.set(name, value);
          // A digest must outlive moving a project, and the files that a path leads to count already.
          if (!isAbsolute(value)) node.contextVariables.set(name, value);
        }
        return value;
      },
      chooses(knob, space) {
        node.chosenSpaces.set(knob, space);
        context.configUse.choices.set(`${node.name} ${knob}`, { node: node.name, knob, space });
      },
      menus() {
        // The fault is the comp's, so it is told once, and not at every node that meets it.
        if (errors.length > 0) throw new CompError(errors);
        return config.menus!;
      },
    },
    names: context.loaded.catalog.colour,
  });
}
