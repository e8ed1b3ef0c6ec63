import { ReactFlow, useViewportStore, ViewportPortal } from "@xyflow/react";
import { type ReactNode, useMemo } from "react";
import { pathIn } from "../../../comp/groups/index.ts";
import { classes } from "../../ui/index.ts";
import { MAX_ZOOM, MIN_ZOOM } from "../camera.ts";
import { overlaps, spans } from "../drawing/geometry.ts";
import { useDrawing } from "../drawing/store.ts";
import { useGraph } from "../state.ts";
import { flowNodeOf, IsPlain, NODE_TYPES } from "./nodes.tsx";
import { Sketch } from "./Sketch.tsx";
import { StandIns } from "./StandIns.tsx";
import { useWindow } from "./use-window.ts";
import { DragMarks, Wire } from "./Wires.tsx";

/** A graph with more nodes has elements only for those in view, and none when it is seen from afar. */
const MANY_NODES = 200;
const PLAIN_ZOOM = 0.65;
const TEXT_ZOOM = 0.3;
const PAN_BUTTONS = [0, 1];
const NO_ATTRIBUTION = { hideAttribution: true };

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
      .filter(({ face, box }) => face.kind === "backdrop" || (inView ? overlaps(inView, box) : !isSketched))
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
          {inView && <StandIns around={inView} />}
          <svg className="graph-layer" aria-hidden>
            {isSketched ? <Sketch drawing={drawing} /> : wires}
          </svg>
          <DragMarks />
        </ViewportPortal>
      </ReactFlow>
    </IsPlain>
  );
}
