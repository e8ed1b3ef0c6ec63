import { type CompNode, nodeAt, own } from "../comp/document/document.ts";
import { deleteNodes } from "../comp/edits/extract.ts";
import { moveNodes, renameNode, setNodeField } from "../comp/edits/index.ts";
import { positionOf } from "../comp/edits/positions.ts";
import { applyPress } from "../comp/edits/press.ts";
import { addUserKnob, editScope, everyNode, groupOf, nameOf, pathIn, scopeOf, ungroup } from "../comp/groups/index.ts";
import type { UserKnob } from "../comp/knobs/user-knobs.ts";
import { compError, locate } from "../comp/problems/place.ts";
import { resolveSettings } from "../comp/settings/settings.ts";
import type { AtFrame } from "../sdk/api/jobs.ts";
import type { KnobDeclaration, Node, NodeInfo, NodeOrName, Pixels, PixelsOptions } from "../sdk/api/node.ts";
import { AT_FRAME, IS, requireForm, requireOptions, storable } from "./arguments.ts";
import type { OpenDocument } from "./document.ts";
import { keyKnob, readStored, requireOp, storeKnob, unwire, wire } from "./edits.ts";
import { inspectNode, pixelOf, pixelsOf } from "./pictures.ts";

/** The members are described in sdk/api/node.ts. */
export class ScriptNode implements Node {
  readonly #document: OpenDocument;

  constructor(document: OpenDocument) {
    this.#document = document;
  }

  get #path(): string {
    return this.#document.pathOf(this);
  }

  get #stored(): CompNode {
    return nodeAt(this.#document.comp, this.#path)!;
  }

  get name(): string {
    return this.#document.handles.lastPathOf(this)!;
  }

  get op(): string {
    return this.#stored.op;
  }

  get bundle(): string | undefined {
    return this.#stored.bundle;
  }

  get parent(): Node | undefined {
    const group = groupOf(this.#path);
    return group === "" ? undefined : this.#document.handles.at(group);
  }

  get label(): string | undefined {
    return this.#stored.label;
  }

  set label(label: string | undefined) {
    this.#setField("label", label);
  }

  get color(): string | undefined {
    const { color } = this.#stored;
    return Array.isArray(color) ? `color(srgb ${color.slice(0, 3).join(" ")})` : (color as string | undefined);
  }

  set color(color: string | undefined) {
    this.#setField("color", color);
  }

  get position(): Node["position"] {
    const position = positionOf(scopeOf(this.#document.comp, groupOf(this.#path)), nameOf(this.#path));
    return position && [...position];
  }

  set position(position: Node["position"]) {
    if (position !== undefined) requireForm("a position", position, IS.point);
    const moves = { [nameOf(this.#path)]: (position && [...position]) as [number, number] };
    this.#document.edit(editScope(this.#document.comp, groupOf(this.#path), (scope) => moveNodes(scope, moves)));
  }

  knobs(): string[] {
    return Object.keys(requireOp(this.#document.catalog, this.#path, this.#stored).knobs);
  }

  get(knob: string): unknown {
    const { comp, catalog } = this.#document;
    // What a node stores can be read even where its op is not loaded.
    return structuredClone(own(this.#stored.knobs, knob) ?? readStored(comp, catalog, this.#path, knob).stored);
  }

  set(knob: string, value: unknown): void {
    this.#document.edit(storeKnob(this.#document.comp, this.#document.catalog, this.#path, knob, value));
  }

  key(knob: string, frame: number, value: unknown): void {
    requireForm("a key's frame", frame, IS.number);
    this.#document.edit(keyKnob(this.#document.comp, this.#document.catalog, this.#path, knob, frame, value));
  }

  async evaluate(knob: string, options: AtFrame = {}): Promise<unknown> {
    requireOptions("evaluate", options, AT_FRAME);
    const [{ link, state, catalog }, path] = [this.#document, this.#path];
    readStored(state.comp, catalog, path, knob);
    return await this.#document.run(options, (job) => link.call(state, "knob", path, knob, { ...options, ...job }));
  }

  addKnob(name: string, knob: KnobDeclaration): Node {
    const [{ comp, catalog }, path] = [this.#document, this.#path];
    requireForm("a knob's name", name, IS.text);
    if (own(this.#stored.userKnobs, name)) throw compError("it has that knob already", { node: path, knob: name });
    const stored = locate({ node: path, knob: name }, () => storable(knob)) as UserKnob;
    this.#document.edit(addUserKnob(comp, catalog, path, name, stored));
    return this;
  }

  async press(button: string, options: AtFrame = {}): Promise<void> {
    requireOptions("press", options, AT_FRAME);
    const [document, path] = [this.#document, this.#path];
    const { link, state } = document;
    const { frame = resolveSettings(state.comp).first } = options;
    const values = await document.run(options, (job) => link.call(state, "press", path, button, { ...job, frame }));
    document.edit(applyPress(document.comp, document.catalog, { node: this.#path, button, values, frame }));
  }

  inputs(): Record<string, Node> {
    const { comp, handles } = this.#document;
    const wires = Object.entries(this.#stored.inputs ?? {}).flatMap(([port, source]) => {
      const path = pathIn(groupOf(this.#path), source);
      return nodeAt(comp, path) ? [[port, handles.at(path)]] : [];
    });
    return Object.fromEntries(wires);
  }

  outputs(): { node: Node; port: string }[] {
    const [{ comp, handles }, path] = [this.#document, this.#path];
    return [...everyNode(comp.nodes)].flatMap(([reader, { inputs = {} }]) =>
      Object.entries(inputs)
        .filter(([, source]) => pathIn(groupOf(reader), source) === path)
        .map(([port]) => ({ node: handles.at(reader), port })),
    );
  }

  connect(port: string, source: NodeOrName | null): void {
    requireForm("a port's name", port, IS.text);
    const document = this.#document;
    const { comp, catalog } = document;
    if (source === null) document.edit(unwire(comp, catalog, this.#path, port));
    else document.edit(wire(comp, catalog, document.sourceOf(source), this.#path, port));
  }

  rename(name: string): void {
    requireForm("a node's name", name, IS.text);
    const [{ comp, catalog }, path] = [this.#document, this.#path];
    this.#document.edit(renameNode(comp, catalog, path, name), new Map([[path, pathIn(groupOf(path), name)]]));
  }

  remove(): void {
    const [{ comp, catalog }, path] = [this.#document, this.#path];
    this.#document.edit(deleteNodes(comp, catalog, [path]), new Map([[path, undefined]]));
  }

  ungroup(): Node[] {
    const [{ catalog, handles }, path] = [this.#document, this.#path];
    const { comp, names, moves } = ungroup(this.#document.comp, catalog, path);
    this.#document.edit(comp, new Map([[path, undefined], ...moves]));
    return names.map((name) => handles.at(name));
  }

  async inspect(options: AtFrame = {}): Promise<NodeInfo> {
    return await inspectNode(this.#document, this.#path, options);
  }

  async pixel(at: readonly [number, number], options: AtFrame = {}): Promise<Record<string, number>> {
    return await pixelOf(this.#document, this.#path, at, options);
  }

  async pixels(options: PixelsOptions = {}): Promise<Pixels> {
    return await pixelsOf(this.#document, this.#path, options);
  }

  async data<T>(type: string, options: AtFrame = {}): Promise<T> {
    requireForm("a data type's id", type, IS.text);
    requireOptions("data", options, AT_FRAME);
    const [{ link, state }, path] = [this.#document, this.#path];
    return (await this.#document.run(options, (job) =>
      link.call(state, "data", path, type, { ...options, ...job }),
    )) as T;
  }

  toJSON(): string {
    return this.name;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `[Node ${this.name}]`;
  }

  #setField(field: "label" | "color", value: string | undefined): void {
    if (value) requireForm(`a ${field}`, value, IS.text);
    this.#document.edit(setNodeField(this.#document.comp, this.#path, field, value || undefined));
  }
}
