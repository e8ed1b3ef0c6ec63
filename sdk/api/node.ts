import type { Box } from "../box.ts";
import type { ImageInfo } from "../image.ts";
import type { Knob } from "../knobs.ts";
import type { AtFrame } from "./jobs.ts";
import type { KnobOf, KnobsOf, PortOf } from "./op-names.ts";

/** A node, or its name. */
export type NodeOrName = { readonly name: string; readonly op: string } | string;

export type KnobDeclaration = Pick<
  Knob,
  "kind" | "label" | "doc" | "section" | "min" | "max" | "slider" | "choices" | "multiline" | "alpha"
> & { readonly default?: unknown };

export interface PixelsOptions extends AtFrame {
  /** By default, the whole format. */
  readonly box?: Box;
  /** By default, all. */
  readonly channels?: readonly string[];
}

export interface Pixels {
  readonly box: Box;
  /** By channel, each with its bottom row first. */
  readonly planes: Readonly<Record<string, Float32Array>>;
}

export interface NodeInfo extends Pick<ImageInfo, "format" | "box" | "channels" | "metadata"> {
  /** The ids of the data types that `data` can give. */
  readonly provides: readonly string[];
}

/**
 * One node of a comp. It stays the same object when the node is renamed or grouped. An edit that is wrong throws a
 * `CompError` at once, and changes nothing.
 */
export interface Node<Op extends string = string> {
  /** Inside a group, its path: `Soften.Blur1`. */
  readonly name: string;
  readonly op: Op;
  /** Undefined for a built-in op. */
  readonly bundle: string | undefined;
  /** The group that holds it. */
  readonly parent: Node | undefined;
  label: string | undefined;
  /** As CSS spells it. */
  color: string | undefined;
  /** In the graph, with y downward. The editor places a node that has none. */
  position: readonly [x: number, y: number] | undefined;

  /** The names of its knobs, in the order of its panel. */
  knobs(): string[];
  /** What a knob stores, with its keys or its expression, or else its default. */
  get<Name extends KnobOf<Op>>(knob: Name): KnobsOf<Op>[Name];
  /** Replaces all that a knob stores. Undefined brings back its default. */
  set<Name extends KnobOf<Op>>(knob: Name, value: KnobsOf<Op>[Name] | undefined): void;
  /** Adds a key, or changes the one that is there. */
  key(knob: KnobOf<Op>, frame: number, value: number | boolean | readonly number[]): void;
  /** A knob as its op sees it: keys and expressions worked out, and a file's path in full. */
  evaluate(knob: KnobOf<Op>, options?: AtFrame): Promise<unknown>;
  /** Adds a user knob. It gives this same node, typed to take any knob. */
  addKnob(name: string, knob: KnobDeclaration): Node;
  /** Runs one of its op's buttons, which sets knobs and may add nodes that feed this one. */
  press(button: string, options?: AtFrame): Promise<void>;

  /** By port, the nodes that are wired to it. */
  inputs(): Record<string, Node>;
  /** The wires that leave it. */
  outputs(): { readonly node: Node; readonly port: string }[];
  /** Null unplugs the port. */
  connect(port: PortOf<Op>, source: NodeOrName | null): void;

  /** Wires and expressions follow. */
  rename(name: string): void;
  /** The wires that ran through it are joined, as in the editor. */
  remove(): void;
  /** Puts a group's nodes in its place, and gives them. */
  ungroup(): Node[];

  inspect(options?: AtFrame): Promise<NodeInfo>;
  /** By channel. The pixel is given by its index from the bottom left. */
  pixel(at: readonly [x: number, y: number], options?: AtFrame): Promise<Record<string, number>>;
  pixels(options?: PixelsOptions): Promise<Pixels>;
  /** What it provides, as the data type of this id. With no `frame`, that is all of its frames. */
  data<T = unknown>(type: string, options?: AtFrame): Promise<T>;
}
