import type { Comp } from "../../../comp/document/document.ts";
import { moveNodes, setKnobs } from "../../../comp/edits/index.ts";
import { shifted } from "../../../comp/edits/positions.ts";
import { insertOnWire } from "../../../comp/edits/splice.ts";
import { consumersOf, type Inlet } from "../../../comp/edits/wiring.ts";
import { getCatalog } from "../../store/index.ts";
import { getZoom } from "../camera.ts";
import type { Shape } from "../drawing/drawing.ts";
import { encloses, overlaps, type Point, rectAround, rounded } from "../drawing/geometry.ts";
import { carriedBy, isWirable, wireAt } from "../drawing/hit.ts";
import { getDrawing, shapesOf } from "../drawing/store.ts";
import { describeNodes, editGraph, getScope, selectedNames, selectNames } from "../scope.ts";
import { isOn, useGraph } from "../state.ts";
import type { Drag } from "./drag.ts";
import { snap } from "./snap.ts";

const SNAP_REACH = 8;
const INSERT_REACH = 14;
const SMALLEST_BACKDROP = 60;

/** Only a node whose main input is free, and that feeds nothing, goes into a wire: tidying must not rewire a comp. */
function canBeInserted({ name, ports }: Shape): boolean {
  return ports.length > 0 && ports[0]!.source === undefined && !consumersOf(getScope()).has(name);
}

function wireUnder(name: string, others: readonly Shape[], position: Point): Inlet | null {
  const hit = wireAt(others, position, INSERT_REACH);
  if (hit?.kind !== "wire") return null;
  const [scope, inlet] = [getScope(), { node: hit.shape.name, port: hit.port.name }];
  return insertOnWire(scope, getCatalog(), name, inlet) === scope ? null : inlet;
}

/** Selects the node that is pressed, and drags the selection. With Ctrl, a backdrop leaves its nodes behind. */
export function moveDrag(shape: Shape, start: Point, press: PointerEvent): Drag {
  const drawing = getDrawing();
  const before = selectedNames();
  const wasSelected = before.includes(shape.name);
  if (!wasSelected) selectNames(press.shiftKey ? [...before, shape.name] : [shape.name]);

  const selected = selectedNames();
  const carried = press.ctrlKey || press.metaKey ? [] : shapesOf(selected).flatMap((each) => carriedBy(drawing, each));
  const moved = new Set([...selected, ...carried]);
  const others = [...drawing.values()].filter((other) => !moved.has(other.name));
  const neighbours = others.filter((other) => isWirable(other) === isWirable(shape)).map(({ position }) => position);
  const isInsertable = moved.size === 1 && canBeInserted(shape);
  let change = (scope: Comp): Comp => scope;
  let wire: Inlet | null = null;

  return {
    move([x, y]) {
      const wanted = rounded([shape.position[0] + x - start[0], shape.position[1] + y - start[1]]);
      const { position, guides } = isOn("graphSnaps")
        ? snap(wanted, neighbours, SNAP_REACH / Math.max(getZoom(), 0.5))
        : { position: wanted, guides: [] };
      const offset: Point = [position[0] - shape.position[0], position[1] - shape.position[1]];
      change = (scope) => moveNodes(scope, shifted(scope, moved, offset));
      wire = isInsertable ? wireUnder(shape.name, others, position) : null;
      useGraph.setState({ preview: change, guides, litWire: wire });
    },
    drop() {
      const inlet = wire;
      if (inlet)
        editGraph(`Insert ${shape.name}`, (scope) => insertOnWire(change(scope), getCatalog(), shape.name, inlet));
      else editGraph(`Move ${describeNodes(selected)}`, change);
    },
    click() {
      if (wasSelected) selectNames(press.shiftKey ? before.filter((name) => name !== shape.name) : [shape.name]);
    },
  };
}

export function resizeDrag({ name, box }: Shape, start: Point): Drag {
  const resized =
    ([x, y]: Point) =>
    (scope: Comp): Comp =>
      setKnobs(scope, name, {
        width: Math.max(Math.round(box.width + x - start[0]), SMALLEST_BACKDROP),
        height: Math.max(Math.round(box.height + y - start[1]), SMALLEST_BACKDROP),
      });
  return {
    move: (at) => useGraph.setState({ preview: resized(at) }),
    drop: (at) => editGraph(`Resize ${name}`, resized(at)),
  };
}

/** Selects the nodes that a box touches, and the backdrops that it holds whole. Shift adds to the selection. */
export function marqueeDrag(start: Point, press: PointerEvent): Drag {
  const before = selectedNames();
  const kept = press.shiftKey ? before : [];
  return {
    move(at) {
      const marquee = rectAround([start, at]);
      const caught = [...getDrawing().values()]
        .filter(({ face, box }) => (face.kind === "backdrop" ? encloses : overlaps)(marquee, box))
        .sort((a, b) => a.position[1] - b.position[1] || a.position[0] - b.position[0]);
      useGraph.setState({ marquee });
      selectNames([...kept, ...caught.map(({ name }) => name)]);
    },
    click: () => selectNames(kept),
    cancel: () => selectNames(before),
  };
}
