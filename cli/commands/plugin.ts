import type { Command } from "../command.ts";
import { OPTIONS } from "../options.ts";

const group = { name: "plugin", summary: "Starts, builds, tests and lists plugins." };
const FOLDER = { "<DIR>": "The plugin's folder." };

const create: Command<[folder: string]> = {
  name: "plugin new",
  group,
  summary: "Writes a working plugin, with a test, a README and a comp to render.",
  arguments: { "<DIR>": "A new or empty folder. The bundle is named after it." },
  options: [],
  examples: ["bipack plugin new my-tools"],
  run: async (session, [folder]) => (await import("../plugin/new.ts")).create(session, folder),
};

const build: Command<[folder: string], { readonly watch?: true }> = {
  name: "plugin build",
  group,
  summary: "Builds DIR/src/index.ts into DIR/bundle.js, and checks it and its menu.json.",
  arguments: FOLDER,
  options: [{ flags: "--watch", doc: "Builds again after each change, until it is stopped." }],
  examples: ["bipack plugin build my-tools", "bipack plugin build my-tools --watch"],
  async run(session, [folder], { watch }): Promise<number> {
    const { buildOnce, keepBuilding } = await import("../plugin/build.ts");
    return (watch ? keepBuilding : buildOnce)(session, folder);
  },
};

const test: Command<[folder: string], { readonly plugins?: readonly string[] }> = {
  name: "plugin test",
  group,
  summary: "Builds a plugin, runs its src/**/*.test.ts, and puts its ops through the conformance suite.",
  arguments: FOLDER,
  options: [{ ...OPTIONS.plugins, doc: "Other bundles, such as one that makes data for these ops; may be repeated." }],
  examples: ["bipack plugin test my-tools"],
  run: async (session, [folder], { plugins = [] }) =>
    (await import("../plugin/test.ts")).test(session, folder, plugins),
};

const list: Command<[], { readonly plugins?: readonly string[]; readonly json?: true }> = {
  name: "plugin list",
  group,
  summary: "Shows each bundle, its folder, ops and types, or why it did not load.",
  arguments: {},
  options: [OPTIONS.plugins, { ...OPTIONS.json, doc: "Prints an array of the bundles' descriptions." }],
  examples: ["bipack plugin list --plugins my-tools"],
  jsonIsDocument: true,
  run: async (session, _, { plugins = [], json = false }) =>
    (await import("../plugin/list.ts")).list(session, plugins, json),
};

export const pluginCommands: readonly Command[] = [create, build, test, list];
