import { ReactFlow, useShallow, useViewportStore, ViewportPortal } from "@xyflow/react";
import { type ReactNode, useMemo } from "react";
import { pathIn } from "../../../comp/groups/index.ts";
import { classes } from "../../ui/index.ts";
import { MAX_ZOOM, MIN_ZOOM } from "../camera.ts";
import { overlaps, type Rect, spans } from "../drawing/geometry.ts";
import { useDrawing } from "../drawing/store.ts";
import { useGraph } from "../state.ts";
import { flowNodeOf, IsPlain, NODE_TYPES } from "./nodes.tsx";
import { Sketch } from "./Sketch.tsx";
import { DragMarks, Wire } from "./Wires.tsx";

/** A graph with more nodes has elements only for those in view, and none when it is seen from afar. */
const MANY_NODES = 200;
const SKETCH_ZOOM = 0.45;
const PLAIN_ZOOM = 0.65;
const TEXT_ZOOM = 0.3;
const CELL = 128;
/** Labels and badges reach past their node. */
const OVERHANG = 40;
const PAN_BUTTONS = [0, 1];
const NO_ATTRIBUTION = { hideAttribution: true };

/** The part of the graph in view, rounded outwards so that it changes only now and then during a pan. */
function useWindow(isNeeded: boolean): Rect | null {
  return useViewportStore(
    useShallow(({ transform: [left, top, zoom], width, height }) => {
      if (!isNeeded || zoom < SKETCH_ZOOM) return null;
      const start = (offset: number): number => Math.floor(-offset / zoom / CELL) * CELL - OVERHANG;
      const span = (size: number): number => (Math.ceil(size / zoom / CELL) + 1) * CELL + 2 * OVERHANG;
      return { x: start(left), y: start(top), width: span(width), height: span(height) };
    }),
  );
}

export function Canvas(): ReactNode {
  const drawing = useDrawing();
  const group = useGraph((graph) => graph.group);

  const isLarge = drawing.size > MANY_NODES;
  const inView = useWindow(isLarge);
  const isSketched = isLarge && inView === null;
  const isPlain = useViewportStore(({ transform }) => isLarge && transform[2] < PLAIN_ZOOM);
  const isFar = useViewportStore(({ transform }) => transform[2] < TEXT_ZOOM);

  const { nodes, wires } = useMemo(() => {
    const shapes = [...drawing.values()];
    const nodes = shapes
      .filter(({ face, box }) => (isSketched ? face.kind === "backdrop" : !inView || overlaps(inView, box)))
      .map((shape) => flowNodeOf(shape, pathIn(group, shape.name)));
    const wires = (isSketched ? [] : shapes).flatMap(({ name, ports }) =>
      ports
        .filter(({ from, at }) => from && (!inView || spans(inView, from, at)))
        .map((port) => <Wire key={`${name}.${port.name}`} path={pathIn(group, name)} port={port} />),
    );
    return { nodes, wires };
  }, [drawing, group, inView, isSketched]);

  return (
    <IsPlain value={isPlain}>
      <ReactFlow
        className={classes(isFar && "is-far")}
        nodes={nodes}
        nodeTypes={NODE_TYPES}
        minZoom={MIN_ZOOM}
        maxZoom={MAX_ZOOM}
        panOnDrag={PAN_BUTTONS}
        zoomOnDoubleClick={false}
        nodesDraggable={false}
        nodesConnectable={false}
        nodesFocusable={false}
        elementsSelectable={false}
        disableKeyboardA11y
        deleteKeyCode={null}
        selectionKeyCode={null}
        multiSelectionKeyCode={null}
        panActivationKeyCode={null}
        zoomActivationKeyCode={null}
        proOptions={NO_ATTRIBUTION}
      >
        <ViewportPortal>
          <svg className="graph-layer" aria-hidden>
            {isSketched ? <Sketch drawing={drawing} /> : wires}
          </svg>
          <DragMarks />
        </ViewportPortal>
      </ReactFlow>
    </IsPlain>
  );
}
