import { resolve } from "node:path";
import { nodeAt } from "../comp/document/document.ts";
import { SETTINGS_FIELDS } from "../comp/document/fields.ts";
import { changedKnobs, renameNode, setKnobs } from "../comp/edits/index.ts";
import { everyNode, groupNodes, groupOf, nameOf, pathIn } from "../comp/groups/index.ts";
import { mergeEdits } from "../comp/history/merge.ts";
import { repath } from "../comp/paths/repath.ts";
import { compError } from "../comp/problems/place.ts";
import { resolveSettings } from "../comp/settings/settings.ts";
import { definedVariables } from "../comp/variables/expand.ts";
import type { DependencyOptions, JobEvent } from "../engine/api.ts";
import { JobError } from "../engine/base/errors.ts";
import { homeInProcess } from "../engine/show/home.ts";
import type * as Api from "../sdk/api/comp.ts";
import type { Dependency, Problem, RenderedFile, RunOptions } from "../sdk/api/jobs.ts";
import type { Node, NodeOrName } from "../sdk/api/node.ts";
import type { Settings } from "../sdk/context.ts";
import { AT_FRAME, framesOf, IS, requireForm, requireOptions } from "./arguments.ts";
import { type Listening, OpenDocument, type Opening } from "./document.ts";
import { type Addition, addChecked, requireOp, storeSettings } from "./edits.ts";
import { ScriptNode } from "./node.ts";
import { renderedFileOf } from "./rendered-files.ts";
import { Saver } from "./saver.ts";
import { addTool, toolsFor, updateTools } from "./show.ts";

const SETTINGS = { ...Object.fromEntries(SETTINGS_FIELDS.map((name) => [name, IS.any])), vars: IS.object };
const NEW_NODE = { name: IS.text, bundle: IS.text, parent: IS.any, knobs: IS.object, inputs: IS.object };
const OVER_FRAMES = { frames: IS.frames, signal: IS.signal };
const RUN = { ...OVER_FRAMES, changed: IS.flag, onProgress: IS.function };

function listening({ signal, onProgress }: RunOptions, files: RenderedFile[] = []): Listening {
  function onEvent(event: JobEvent): void {
    if (event.event === "frame") onProgress?.({ frame: event.frame, done: event.done, total: event.total });
    files.push(...renderedFileOf(event));
  }
  return { signal, onEvent };
}

export function openDocument(opening: Opening): OpenDocument {
  const document: OpenDocument = new OpenDocument(opening, () => new ScriptNode(document));
  return document;
}

/** The members are described in sdk/api/comp.ts. */
export class ScriptComp implements Api.Comp {
  readonly #document: OpenDocument;
  readonly #saver: Saver;

  /** `bytes` are those of its file, as they were read. */
  constructor(document: OpenDocument, bytes?: Buffer) {
    this.#document = document;
    this.#saver = new Saver(document, bytes);
  }

  get file(): string | undefined {
    return this.#document.state.file;
  }

  get settings(): Settings {
    const { comp, home } = this.#document.state;
    const vars = definedVariables(homeInProcess(home, comp));
    const { catalog, config } = this.#document;
    return structuredClone({ ...resolveSettings(comp, vars, catalog.colour), ...(config && { luma: config.luma }) });
  }

  setSettings(settings: Api.CompSettings): void {
    requireOptions("a comp", settings as Record<string, unknown>, SETTINGS);
    this.#document.edit(storeSettings(this.#document.comp, this.#document.catalogWith(settings), { ...settings }));
  }

  nodes<Op extends string>(op?: Op): Node<Op>[] {
    const { comp, catalog, handles } = this.#document;
    if (op !== undefined) requireOp(catalog, undefined, { op });
    return [...everyNode(comp.nodes)]
      .filter(([, node]) => op === undefined || (node.op === op && node.bundle === undefined))
      .map(([path]) => handles.at(path) as Node<Op>);
  }

  node<Op extends string>(name: string, op?: Op): Node<Op> {
    const node = this.#document.handles.at(this.#document.pathOf(name));
    if (op === undefined || (node.op === op && node.bundle === undefined)) return node as Node<Op>;
    throw compError(`its op is ${node.op}${node.bundle ? ` of "${node.bundle}"` : ""}, not ${op}`, { node: name });
  }

  add<Op extends string>(op: Op, options: Api.NewNode & { readonly bundle?: string } = {}): Node<Op> {
    requireForm("an op's name", op, IS.text);
    requireOptions("add", options, NEW_NODE);
    const document = this.#document;
    const { comp, path } = addChecked(
      document.comp,
      document.catalog,
      this.#additionOf(op, options),
      document.state.home.show,
    );
    document.edit(comp);
    return document.handles.at(path) as Node<Op>;
  }

  async addTool(tool: string, options: Api.NewNode = {}): Promise<Node> {
    requireForm("a tool's name", tool, IS.text);
    requireOptions("addTool", options, NEW_NODE);
    const tools = await toolsFor(this.#document);
    return this.#document.handles.at(addTool(this.#document, tools, this.#additionOf(tool, options)));
  }

  async updateTools(groups?: readonly NodeOrName[]): Promise<Node[]> {
    const tools = await toolsFor(this.#document);
    const paths = updateTools(this.#document, tools, groups && this.#pathsOf("updateTools", groups));
    return paths.map((path) => this.#document.handles.at(path));
  }

  repath(from: string, to: string): number {
    for (const path of [from, to]) requireForm("a path", path, IS.text);
    const { comp, changes } = repath(this.#document.comp, this.#document.catalog, from, to);
    this.#document.edit(comp);
    return changes.length;
  }

  group(nodes: readonly NodeOrName[], options: { readonly name?: string } = {}): Node {
    requireOptions("group", options, { name: IS.text });
    const { catalog, handles } = this.#document;
    const paths = this.#pathsOf("group", nodes);
    const stray = paths.find((path) => groupOf(path) !== groupOf(paths[0]!));
    if (stray !== undefined) throw compError(`${paths[0]} and ${stray} are not in the same group`);
    const grouped = groupNodes(this.#document.comp, catalog, paths);
    const { name = nameOf(grouped.name) } = options;
    const comp = renameNode(grouped.comp, catalog, grouped.name, name);
    const path = pathIn(groupOf(grouped.name), name);
    // A group's own Inputs and Output stay where they are.
    const members = paths.filter((member) => !nodeAt(grouped.comp, member));
    this.#document.edit(comp, new Map(members.map((member) => [member, pathIn(path, nameOf(member))])));
    return handles.at(path);
  }

  async runCommand(bundle: string, command: string, options: Api.CommandOptions = {}): Promise<void> {
    requireForm("a bundle's name", bundle, IS.text);
    requireForm("a command's name", command, IS.text);
    requireOptions("runCommand", options, { ...AT_FRAME, selection: IS.nodes });
    const document = this.#document;
    document.requireHolder("run a command", "script", "command");
    const { link, state } = document;
    const request = {
      bundle,
      command,
      frame: options.frame,
      selection: this.#pathsOf("runCommand", options.selection ?? []),
    };
    const result = await document.run(options, (job) => link.call(state, "runCommand", { ...request, ...job }));
    document.edit(mergeEdits(state.comp, document.comp, result, document.catalog));
  }

  async check(options: Api.CheckOptions = {}): Promise<Problem[]> {
    requireOptions("check", options, { ...OVER_FRAMES, nodes: IS.nodes });
    const { link, state } = this.#document;
    const request = this.#workOf("check", options);
    return await this.#document.run(options, (job) => link.call(state, "check", { ...request, ...job }));
  }

  async dependencies(options: Api.CheckOptions = {}): Promise<Dependency[]> {
    requireOptions("dependencies", options, { ...OVER_FRAMES, nodes: IS.nodes });
    const { link, state } = this.#document;
    const request = this.#workOf("dependencies", options);
    const { files } = await this.#document.run(options, (job) =>
      link.call(state, "dependencies", { ...request, ...job }),
    );
    return [...files];
  }

  async collect(folder: string, options: Api.CollectOptions = {}): Promise<string> {
    requireForm("the folder to collect into", folder, IS.text);
    requireOptions("collect", options, { ...OVER_FRAMES, nodes: IS.nodes, onProgress: IS.function });
    const { link, state, log } = this.#document;
    const [into, request] = [resolve(folder), this.#workOf("collect", options)];
    const { file, problems } = await this.#document.run(listening(options), (job) =>
      link.call(state, "collect", into, { ...request, ...job }),
    );
    const errors = problems.filter(({ severity }) => severity === "error");
    if (errors.length > 0) throw new JobError(errors);
    for (const { node, message } of problems) log({ level: "warning", node, message });
    return file;
  }

  async execute(nodes: readonly NodeOrName[], options: RunOptions = {}): Promise<void> {
    requireOptions("execute", options, RUN);
    const document = this.#document;
    document.requireHolder("execute a node", "script", "command");
    const { link, state, handles } = document;
    const [paths, request] = [this.#pathsOf("execute", nodes), { frames: framesOf(options), changed: options.changed }];
    // The script may rename or remove nodes while it waits.
    const before = new Map([...everyNode(state.comp.nodes)].map(([path]) => [path, handles.at(path)]));
    const executed = await document.run(listening(options), (job) =>
      link.call(state, "execute", paths, { ...request, ...job }),
    );
    for (const [path, knobs] of Object.entries(changedKnobs(state.comp, executed))) {
      const node = before.get(path)!;
      if (handles.isLive(node)) document.edit(setKnobs(document.comp, node.name, knobs));
    }
  }

  async render(options: Api.RenderOptions = {}): Promise<RenderedFile[]> {
    requireOptions("render", options, { ...RUN, nodes: IS.nodes, keepGoing: IS.flag, execute: IS.flag });
    this.#document.requireHolder("render", "script", "command");
    const { link, state } = this.#document;
    const { changed, keepGoing, execute } = options;
    const nodes = options.nodes && this.#pathsOf("render", options.nodes);
    const request = { changed, keepGoing, execute, nodes, frames: framesOf(options) };
    const files: RenderedFile[] = [];
    await this.#document.run(listening(options, files), (job) => link.call(state, "render", { ...request, ...job }));
    return files;
  }

  async save(file: string | undefined = this.file, options: Api.SaveOptions = {}): Promise<void> {
    this.#document.requireHolder("save the comp", "script");
    if (file === undefined) throw compError("the comp has never been saved, so save needs a file");
    requireForm("the file to save", file, IS.text);
    requireOptions("save", options, { force: IS.flag, keepPaths: IS.flag, signal: IS.signal });
    await this.#saver.save(file, options);
  }

  async close(): Promise<void> {
    // A comp that is on loan is closed by its lender.
    if (this.#document.holder === "script") await this.#document.close();
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `[Comp ${this.file ?? "with no file"}]`;
  }

  #additionOf(op: string, options: Api.NewNode & { readonly bundle?: string }): Addition {
    const document = this.#document;
    const { name, bundle, parent, knobs = {} } = options;
    const group = parent === undefined ? "" : document.pathOf(parent);
    const inputs = Object.entries(options.inputs ?? {}).map(([port, from]) => [port, document.sourceOf(from)] as const);
    return { op, bundle, name, group, knobs, inputs };
  }

  #workOf(call: string, options: Api.CheckOptions): DependencyOptions {
    return { frames: framesOf(options), nodes: options.nodes && this.#pathsOf(call, options.nodes) };
  }

  #pathsOf(call: string, nodes: readonly NodeOrName[]): string[] {
    requireForm(`${call}'s nodes`, nodes, IS.nodes);
    return [...new Set(nodes.map((node) => this.#document.pathOf(node)))];
  }
}
