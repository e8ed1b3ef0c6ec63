// Reading the comp, and changing it. What is read is frozen, and every change can be undone.

import type { Settings } from "../context.ts";
import type { Curve } from "../curve.ts";
import type { ImageInfo } from "../image.ts";

/**
 * Calls `read` whenever the comp, the playhead or a node's status changes, and redraws when its result differs.
 * `read` uses the functions below, and gives plain JSON.
 */
export declare function useComp<T>(read: () => T): T;

export declare function playhead(): number;

/** The frame of a node that its tool should draw and key: the playhead, unless the viewer shows it through a time op. */
export declare function frameOf(node: string): number;

/** Stops playback, and moves the playhead. With `node`, the frame is that node's, and the playhead keeps its offset. */
export declare function goToFrame(frame: number, node?: string): void;

export declare function compSettings(): Settings;

/** A knob as its op sees it, by default at `frameOf(node)`. It is null where automatic, and undefined where at fault. */
export declare function knobValue(node: string, knob: string, frame?: number): unknown;

/** A knob as the comp holds it, with its keys and expressions, or else its default. */
export declare function storedKnob(node: string, knob: string): unknown;

export interface DataInKnob<T> {
  readonly value: T;
  /** The frames that were analysed, in order. */
  readonly frames: readonly number[];
}

/** What Execute left in a data knob, unchecked. It is the same object until that changes, and undefined if empty. */
export declare function useDataKnob<T>(node: string, knob: string): DataInKnob<T> | undefined;

/** The node that is wired to a port, by default the main input. */
export declare function inputOf(node: string, port?: string): string | undefined;

export interface NodeInfo {
  /** At the playhead. It is absent if the node is at fault, or until the engine has described it. */
  readonly image?: Pick<ImageInfo, "format" | "box" | "channels">;
  /** Its data was made from inputs or knobs that have since changed. */
  readonly isStale: boolean;
}

export declare function nodeInfo(node: string): NodeInfo;

/** Sets a value as the artist would at `frameOf(node)`: with a key where it is animated, and never over an expression. */
export declare function setKnob(node: string, knob: string, value: unknown): void;

/** Replaces all that a knob holds, keys and expressions included. `stored` is JSON, and is frozen from then on. */
export declare function storeKnob(node: string, knob: string, stored: unknown): void;

/**
 * Rewrites the expressions that read something in a node's data, once a tool has renamed it. `path` is what follows the
 * node's name in a link, up to the old name: `["tracks", "left"]`.
 */
export declare function followRename(node: string, path: readonly string[], to: string): void;

export interface NewNode {
  readonly op: string;
  /** The op's bundle, unless it is built in. */
  readonly bundle?: string;
  /** As a comp stores them. */
  readonly knobs?: Readonly<Record<string, unknown>>;
  /** By port, the nodes to wire to it. */
  readonly inputs?: Readonly<Record<string, string>>;
}

/** Adds a node in the same group as `beside`, under its inputs, and gives its path. No other wire changes. */
export declare function addNode(beside: string, node: NewNode): string;

/** Shows a node in the viewer. */
export declare function viewNode(node: string): void;

/** Asks the artist for a file, starting from `path`. It gives the text for a file knob, or undefined if they cancel. */
export declare function pickFileToWrite(title: string, path: string): Promise<string | undefined>;

/** Makes the edits in `change` one undo step. `label` follows "Undo" in the menu. Inside a drag, they join its step. */
export declare function undoStep(label: string, change: () => void): void;

/** A key as a comp stores it. */
export type StoredKey = readonly [
  frame: number,
  value: number | boolean,
  mode?: string,
  slopeIn?: number | null,
  slopeOut?: number | null,
];

/** For a stored value in which any number may be a curve, `{ keys }`, or an expression, `{ expr }`. */
export declare const animation: {
  /** Undefined unless `stored` is a curve. */
  keysOf(stored: unknown): readonly StoredKey[] | undefined;
  /** Undefined unless `stored` is an expression. */
  expressionOf(stored: unknown): string | undefined;
  /** The keys in order, with their modes and slopes worked out, for `sampleCurve` from the first to the last. */
  curveOf(keys: readonly StoredKey[]): Curve;
  /** Adds a key, or changes the value of the one that is there. */
  withKey(keys: readonly StoredKey[], frame: number, value: number | boolean): StoredKey[];
  /** The frames that have a key anywhere inside, in order. */
  keyFrames(stored: unknown): number[];
  /** What to store so that it gives `value` at a frame, by the rule of `setKnob`. */
  assignAt(stored: unknown, value: unknown, frame: number): unknown;
  /** Keys every number inside. `now` is what `stored` evaluates to at the frame. */
  keyAt(stored: unknown, now: unknown, frame: number): unknown;
  /** Removes every key at a frame. A curve that loses its last key becomes that key's value. */
  unkeyAt(stored: unknown, frame: number): unknown;
};
