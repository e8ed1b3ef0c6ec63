import type { Config } from "../colour/ocio/config.ts";
import { openConfig } from "../colour/ocio/index.ts";
import type { Operations } from "../colour/operations/operation.ts";
import { identify } from "../engine/files/identity.ts";
import { type OcioWords, ocioNames } from "./ocio-convert.ts";

export interface OpenedConfig {
  readonly config: Config;
  readonly warnings: string[];
  /** Every path that has been identified, whether or not a file was there. */
  readonly identified: string[];
}

/** Opens a config as a node would, with a comp's variables and a made-up environment. */
export function opened(
  path: string,
  vars: Record<string, string> = {},
  env: Record<string, string> = {},
): OpenedConfig {
  const warnings: string[] = [];
  const identified: string[] = [];
  const config = openConfig(path, {
    files: {
      frames: () => [],
      identify(file) {
        identified.push(file);
        return identify(file);
      },
    },
    log: { info() {}, warn: (message) => warnings.push(message) },
    variable: (name, mayUseEnvironment) => vars[name] ?? (mayUseEnvironment ? env[name] : undefined),
  });
  return { config, warnings, identified };
}

/** Our conversion for the words that `ocioConvert` takes. */
export function operationsFor(config: Config, words: OcioWords): Operations {
  const [mode, first, second = "", third = ""] = words;
  if (mode === "--view") return config.toView(first, { display: second, view: third });
  if (mode === "--invertview") return config.fromView({ display: first, view: second }, third);
  if (mode === "--look" || mode === "--invertlook") return config.throughLooks(first, second, mode === "--invertlook");
  return config.between(mode, first);
}

/** Every space to and from `working`, and every view and look, forward and back. Inactive ones are among them. */
export function everyConversion(config: Config, working: string): OcioWords[] {
  const { spaces, displays, looks } = config.menus(working);
  return [
    ...spaces.flatMap(({ name }): OcioWords[] => [
      [working, name],
      [name, working],
    ]),
    ...displays.flatMap(({ name: display, views }) =>
      views.flatMap(({ name: view }): OcioWords[] => [
        ["--view", working, display, view],
        ["--invertview", display, view, working],
      ]),
    ),
    ...looks.flatMap((look): OcioWords[] => [
      ["--look", working, look],
      ["--invertlook", working, look],
    ]),
  ];
}

const activeNames = (items: readonly { name: string; isActive: boolean }[]): string[] =>
  items.filter((item) => item.isActive).map((item) => item.name);

/** What our menus offer, and then what OpenColorIO's do. The order of spaces does not count, as menus go by family. */
export function bothMenus(config: Config, working: string): [ours: unknown, theirs: unknown] {
  const { spaces, displays, looks } = config.menus(working);
  const { path } = config;
  return [
    {
      spaces: activeNames(spaces).sort(),
      looks,
      displays: displays.filter(({ isActive }) => isActive).map(({ name, views }) => [name, activeNames(views)]),
    },
    {
      spaces: ocioNames(path, "--spaces").sort(),
      looks: ocioNames(path, "--looks"),
      displays: ocioNames(path, "--displays").map((name) => [name, ocioNames(path, "--views", name, working)]),
    },
  ];
}

/** A config's text, with a linear space named `lin`. Each of `spaces` is what goes between a ColorSpace's braces. */
export const withSpaces = (sections: string, ...spaces: string[]): string => `ocio_profile_version: 2
roles: {default: lin, scene_linear: lin}
${sections}
colorspaces:
${["name: lin", ...spaces].map((space) => `  - !<ColorSpace> {${space}}`).join("\n")}
`;
