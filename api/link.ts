// How an open comp reaches an engine, which is in a child process for a script and in this one for a bundle's code.
import type { Comp } from "../comp/document/document.ts";
import type { JobOptions, OpenOptions, Project } from "../engine/api.ts";
import type { Catalog } from "../sdk/catalog.ts";
import type { ConfigMenus } from "../sdk/colour-menus.ts";
import type { Settings } from "../sdk/context.ts";

/** All that the engine needs to know of a comp. */
export interface CompState {
  readonly comp: Comp;
  /** Undefined until the comp is first saved. */
  readonly file: string | undefined;
  readonly home: OpenOptions;
}

export interface CommandRequest extends JobOptions {
  readonly bundle: string;
  readonly command: string;
  readonly selection: readonly string[];
  readonly frame?: number;
}

/** What a script must know of a comp's OpenColorIO config, to check its edits at once. */
export interface ConfigFacts {
  readonly menus: ConfigMenus;
  readonly luma: Settings["luma"];
}

/** A project whose renders run the bundles' hooks. */
export interface HookedProject extends Project {
  /** Runs those hooks, for the `file` that the project was opened with. */
  beforeSave(options: JobOptions): Promise<void>;
  /** Runs those hooks, for a render that will happen elsewhere. */
  beforeRender(nodes: readonly string[], frames: readonly number[], options: JobOptions): Promise<void>;
  /** Gives the comp as the command has left it. */
  runCommand(request: CommandRequest): Promise<Comp>;
  /** Undefined if the comp has no OpenColorIO config, or one that cannot be read. */
  configFacts(options: JobOptions): Promise<ConfigFacts | undefined>;
  migrated(options: JobOptions): Promise<Comp>;
}

/** The last argument of each is its `JobOptions`. */
export type Jobs = Omit<HookedProject, "comp" | "problems" | "config" | "settings">;
export type Job = keyof Jobs;

export interface EngineLink {
  readonly catalog: Catalog;
  call<J extends Job>(state: CompState, job: J, ...args: Parameters<Jobs[J]>): ReturnType<Jobs[J]>;
  /** The comp that had this link is closed. */
  release(): void;
}

export function runJob(project: HookedProject, job: Job, args: readonly unknown[]): Promise<unknown> {
  return (project[job] as (...args: readonly unknown[]) => Promise<unknown>)(...args);
}
