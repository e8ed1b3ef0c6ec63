import { type CompNode, isGroup, own } from "../../../comp/document/document.ts";
import { isNumber } from "../../../comp/document/json.ts";
import { findOp } from "../../../comp/document/op-lookup.ts";
import { dataPortBefore, findPort } from "../../../comp/document/ports.ts";
import { expressionOf, keysOf } from "../../../comp/edits/key-list.ts";
import { animationsIn } from "../../../comp/edits/keys.ts";
import { isAnnotation, isBuiltIn } from "../../../comp/edits/positions.ts";
import { hasThumbnail } from "../../../comp/edits/thumbnails.ts";
import { MASK, portsOf } from "../../../comp/edits/wiring.ts";
import { isSetToDisabled } from "../../../comp/groups/disabled.ts";
import { nameOf } from "../../../comp/paths/spelling.ts";
import type { Catalog, OpDescription } from "../../../sdk/catalog.ts";
import { menuColor } from "../../theme/colors.ts";
import { grow, type Point, type Rect, rounded } from "./geometry.ts";

const NODE_WIDTH = 96;
const WIDEST_NODE = 200;
const NODE_HEIGHT = 22;
const LINE_HEIGHT = 12;
const MOST_LINES = 5;
const DOT_SIZE = 12;
const BACKDROP_MARGIN = 18;
const BACKDROP_TITLE = 32;
const NOTE_COLUMNS = 44;
export const PORT_PITCH = 22;
export const THUMBNAIL_HEIGHT = 54;

/** The knob that says most about a node of any op that has it. */
const TELLING_KNOBS = ["operation", "mode", "which", "port"];

/** How a node looks, wherever it is and whatever the engine says of it. */
export interface Face {
  readonly kind: "node" | "dot" | "backdrop" | "note";
  readonly op: string;
  /** From the node's position. */
  readonly box: Rect;
  readonly color: string;
  /** The text under its name, or all the text of a note or backdrop. */
  readonly lines: readonly string[];
  readonly fontSize?: number;
  /**
   * A minor port is a mask, a further data port, or a numbered one past the first two. It shows its name only when that
   * matters.
   */
  readonly ports: readonly { readonly name: string; readonly type?: string; readonly isMinor: boolean }[];
  readonly hasThumbnail?: boolean;
  readonly isGroup?: boolean;
  readonly isMissing?: boolean;
  readonly isDisabled?: boolean;
  readonly hasKeys?: boolean;
  readonly hasExpression?: boolean;
}

export function colorOf({ color }: CompNode): string | undefined {
  if (typeof color === "string") return CSS.supports("color", color) ? color : undefined;
  if (!Array.isArray(color) || color.length < 3 || !color.every(isNumber)) return undefined;
  return `color(srgb ${color.slice(0, 3).join(" ")})`;
}

export function opColor(catalog: Catalog, op: OpDescription): string {
  const bundle = catalog.bundles.find(({ name }) => name === op.bundle);
  return menuColor(catalog, bundle?.menu.find((item) => item.op === op.name)?.menu);
}

const knobOf = (node: CompNode, op: OpDescription | undefined, knob: string): unknown =>
  own(node.knobs, knob) ?? own(op?.knobs, knob)?.default;

function detailOf(name: string, node: CompNode, op: OpDescription | undefined): string {
  if (!op) return `${node.op} is missing`;
  const file = Object.keys(op.knobs).find((knob) => op.knobs[knob]!.kind === "file");
  const value = knobOf(node, op, file ?? TELLING_KNOBS.find((knob) => Object.hasOwn(op.knobs, knob)) ?? "");
  if (typeof value === "number" || (typeof value === "string" && value !== "")) return nameOf(String(value));
  return name.startsWith(node.op) ? "" : node.op;
}

const linesOf = (...texts: unknown[]): string[] =>
  texts.flatMap((text) => (typeof text === "string" && text !== "" ? text.split(/\r\n?|\n/) : []));

/** In units of the font's size. An estimate, so that the graph can be laid out without asking the browser. */
const lengthOf = (text: string): number =>
  (text.length + (text.match(/[\u2e80-\uffefMW@]/g)?.length ?? 0) * 0.7) * 0.58;

function annotationFace(name: string, node: CompNode, op: OpDescription | undefined): Face {
  const size = (knob: string, least: number): number => {
    const value = [own(node.knobs, knob), own(op?.knobs, knob)?.default].find(isNumber);
    return Math.max(value ?? least, least);
  };
  const written = linesOf(own(node.knobs, "text"), node.label);
  const face = { op: node.op, lines: written.length > 0 ? written : [name], fontSize: size("font_size", 6), ports: [] };
  if (node.op === "Backdrop") {
    const box = { x: 0, y: 0, width: size("width", 60), height: size("height", 60) };
    return { ...face, kind: "backdrop", box, color: colorOf(node) ?? "#6b7785" };
  }
  const widest = NOTE_COLUMNS * lengthOf("n");
  const lengths = face.lines.map(lengthOf);
  const rows = lengths.reduce((sum, length) => sum + Math.max(1, Math.ceil(length / widest)), 0);
  const longest = lengths.reduce((most, length) => Math.max(most, length));
  const width = Math.ceil(Math.min(longest, widest) * face.fontSize) + 20;
  const box = { x: 0, y: 0, width, height: Math.ceil(rows * face.fontSize * 1.35) + 14 };
  return { ...face, kind: "note", box, color: colorOf(node) ?? "#c9bd7f" };
}

const centred = (width: number, height: number): Rect => ({ x: -width / 2, y: -height / 2, width, height });

export function faceOf(name: string, node: CompNode, catalog: Catalog): Face {
  const op = findOp(catalog, node);
  if (isAnnotation(node)) return annotationFace(name, node, op);

  const ports = portsOf(node, op).map((port, at) => ({
    name: port,
    isMinor:
      port === MASK ||
      (at > 1 && op !== undefined && (findPort(op, port)?.index ?? dataPortBefore(op, port)) !== undefined),
    type: op && findPort(op, port)?.port.type?.id,
  }));
  const settable = Object.entries(node.knobs ?? {}).filter(([knob]) => own(op?.knobs, knob)?.kind !== "data");
  const animations = settable.flatMap(([, stored]) => animationsIn(stored));
  const face = {
    op: node.op,
    ports,
    isGroup: isGroup(node),
    isMissing: !op,
    isDisabled: isSetToDisabled(node),
    hasKeys: animations.some(({ stored }) => keysOf(stored) !== undefined),
    hasExpression: animations.some(({ stored }) => expressionOf(stored) !== undefined),
  };
  if (isBuiltIn(node, "Dot")) {
    const [box, lines] = [centred(DOT_SIZE, DOT_SIZE), linesOf(node.label).slice(0, MOST_LINES)];
    return { ...face, kind: "dot", box, lines, color: colorOf(node) ?? "#9a9a9a" };
  }

  const lines = linesOf(detailOf(name, node, op), node.label).slice(0, MOST_LINES);
  const isTall = hasThumbnail(catalog, node);
  const textWidth = Math.max(lengthOf(name) * 11, ...lines.map((line) => lengthOf(line) * 9.5)) + 12;
  const widest = op?.role === "reader" ? NODE_WIDTH + 32 : WIDEST_NODE;
  const portsWidth = ports.length * PORT_PITCH;
  const width = 2 * Math.ceil(Math.max(NODE_WIDTH, Math.min(textWidth, widest), portsWidth) / 2);
  const plate = centred(width, NODE_HEIGHT + lines.length * LINE_HEIGHT - (lines.length > 0 ? 2 : 0));
  const box = isTall ? { ...plate, y: plate.y - THUMBNAIL_HEIGHT, height: plate.height + THUMBNAIL_HEIGHT } : plate;
  const color = colorOf(node) ?? (op ? opColor(catalog, op) : "#303030");
  return { ...face, kind: "node", box, lines, hasThumbnail: isTall, color };
}

/** The position and size of a backdrop that holds `bounds`, with room for its title. */
export function backdropAround(bounds: Rect): { position: Point; width: number; height: number } {
  const { x, y, width, height } = grow(bounds, BACKDROP_MARGIN);
  return {
    position: rounded([x, y - BACKDROP_TITLE]),
    width: Math.round(width),
    height: Math.round(height + BACKDROP_TITLE),
  };
}
