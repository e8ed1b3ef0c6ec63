import type { Settings } from "../context.ts";
import type { Abortable, AtFrame, Dependency, LogLine, OverFrames, Problem, RenderedFile, RunOptions } from "./jobs.ts";
import type { Node, NodeOrName } from "./node.ts";
import type { KnobsOf, OpName, PortOf } from "./op-names.ts";

/** As a comp stores them. Undefined brings back a default. */
export interface CompSettings {
  readonly first?: number;
  readonly last?: number;
  readonly fps?: number;
  /** `[width, height]`, or `[width, height, pixel aspect]`. */
  readonly format?: readonly number[];
  /** An OpenColorIO config: a `.ocio` or `.ocioz` file. */
  readonly ocio?: string;
  readonly workingSpace?: string;
  /** Under a config, a display or a view that is left out is its default. */
  readonly view?: Settings["view"] | { readonly display?: string; readonly view?: string };
  /** The sound that the editor plays. */
  readonly audio?: string;
  readonly audioOffset?: number;
  /** These join the comp's other variables. Undefined removes one. */
  readonly vars?: Readonly<Record<string, string | undefined>>;
}

/** Comps that are opened with the same `plugins`, `threads` and `cacheBytes` share one engine. */
export interface OpenOptions {
  /** As `--var` gives them: they win over the comp's own, and are not saved. */
  readonly vars?: Readonly<Record<string, string>>;
  /** Bundles or folders of bundles, besides those of `BIPACK_PATH` and `~/.bipack/plugins`. */
  readonly plugins?: readonly string[];
  readonly threads?: number;
  readonly cacheBytes?: number;
  /** Takes warnings, and what plugins log. By default they go to standard error. */
  readonly onLog?: (line: LogLine) => void;
}

export interface NewOptions extends OpenOptions {
  /** Where its show is looked for and its relative paths start, until it is saved. By default, the current folder. */
  readonly folder?: string;
  /** Starts with no nodes, though the show has a template. */
  readonly empty?: boolean;
}

export interface NewNode<Op = string> {
  /** By default, the op's name and a number. */
  readonly name?: string;
  /** The group to put it in. */
  readonly parent?: NodeOrName;
  readonly knobs?: Partial<KnobsOf<Op>>;
  readonly inputs?: { readonly [Port in PortOf<Op>]?: NodeOrName };
}

export interface SaveOptions extends Abortable {
  /** Saves though the file has changed on disk since it was opened, and runs no `beforeSave` hook. */
  readonly force?: boolean;
  /** Leaves every path as it is written, so that in another folder a relative one names another file. */
  readonly keepPaths?: boolean;
}

export interface CheckOptions extends OverFrames {
  /** Only these Writes. */
  readonly nodes?: readonly NodeOrName[];
}

export interface CollectOptions extends CheckOptions, Pick<RunOptions, "onProgress"> {}

export interface RenderOptions extends RunOptions, CheckOptions {
  /** Goes on after a failed frame. The error at the end lists them all. */
  readonly keepGoing?: boolean;
  /** First runs, in memory, the analyses that are empty, stale or short of frames. */
  readonly execute?: boolean;
}

export interface CommandOptions extends AtFrame {
  readonly selection?: readonly NodeOrName[];
}

/** An open comp. Work that gives a promise sees the comp as it was at the call. */
export interface Comp {
  /** Absolute. Undefined until a new comp is saved. */
  readonly file: string | undefined;
  /** With their defaults filled in. */
  readonly settings: Settings;
  /** Changes only those given. */
  setSettings(settings: CompSettings): void;

  /** Every node, at any depth. A group comes before the nodes in it. */
  nodes(): Node[];
  /** Those of one built-in op. */
  nodes<Op extends OpName>(op: Op): Node<Op>[];
  /** It throws if there is none. */
  node(name: string): Node;
  /** It also throws unless the node is of this built-in op. */
  node<Op extends OpName>(name: string, op: Op): Node<Op>;

  /** Its `knobs` win over the show's defaults. */
  add(op: string, node: NewNode & { readonly bundle: string }): Node;
  add<Op extends OpName>(op: Op, node?: NewNode<NoInfer<Op>>): Node<Op>;
  /** Adds a saved tool's group. */
  addTool(tool: string, node?: NewNode): Promise<Node>;
  /** Updates the groups whose tools have changed, or only these, and gives them. Knobs and wires are kept. */
  updateTools(groups?: readonly NodeOrName[]): Promise<Node[]>;
  /** Puts `to` in place of the folder `from`, where that starts a path. It gives the number of changes. */
  repath(from: string, to: string): number;
  /** Wraps nodes that lie side by side in a new group. No picture changes. */
  group(nodes: readonly NodeOrName[], options?: { readonly name?: string }): Node;
  /** Runs one of a bundle's commands. */
  runCommand(bundle: string, command: string, options?: CommandOptions): Promise<void>;

  /** Every problem that needs no pixels. */
  check(options?: CheckOptions): Promise<Problem[]>;
  /** Every file that a render reads and writes, whether or not it is there. */
  dependencies(options?: CheckOptions): Promise<Dependency[]>;
  /** Copies the comp and the frames that it needs, and gives the copy's file. If any is missing, it then throws. */
  collect(folder: string, options?: CollectOptions): Promise<string>;
  /** Runs Executables, those upstream first, and stores their results in the comp. It saves nothing. */
  execute(nodes: readonly NodeOrName[], options?: RunOptions): Promise<void>;
  /** By default, every enabled Write. */
  render(options?: RenderOptions): Promise<RenderedFile[]>;
  /** With a file it is Save As, which keeps the comp's footage, and makes the folders that are missing. */
  save(file?: string, options?: SaveOptions): Promise<void>;
  /** Stops the comp's work, and drops unsaved edits. */
  close(): Promise<void>;
}
