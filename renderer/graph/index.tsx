import "@xyflow/react/dist/base.css";
import "./view/graph.css";
import "./view/nodes.css";
import "./view/ports.css";
import "./search/finder.css";
import { ReactFlowProvider, useReactFlowStoreApi, useViewportStore } from "@xyflow/react";
import { Workflow } from "lucide-react";
import { type MouseEvent, type ReactNode, useEffect, useMemo, useRef } from "react";
import { useCommands } from "../commands/index.ts";
import { useCatalog, useEngine } from "../store/index.ts";
import { ContextMenu, EmptyState, type MenuItem } from "../ui/index.ts";
import { deselectTextForNodes } from "./actions/clipboard.ts";
import { entriesOf } from "./actions/entries.ts";
import { listenToDrops } from "./actions/files.ts";
import { followTools } from "./actions/tools.tsx";
import { attachCamera, toGraph } from "./camera.ts";
import { commandFor, GRAPH_COMMANDS } from "./commands.ts";
import { useDrawing } from "./drawing/store.ts";
import { pointOf } from "./gestures/drag.ts";
import { endHoverOnKeys } from "./gestures/hover.ts";
import { hitAt, POINTER_HANDLERS } from "./gestures/pointer.ts";
import { followSession, showScope } from "./navigation.ts";
import { selectedNames, selectNames } from "./scope.ts";
import { useSetting } from "./state.ts";
import { Breadcrumbs } from "./view/Breadcrumbs.tsx";
import { Canvas } from "./view/Canvas.tsx";
import { HintBox } from "./view/HintBox.tsx";
import { Minimap } from "./view/Minimap.tsx";
import { contextMenu } from "./view/menus.ts";
import { Toolbar } from "./view/Toolbar.tsx";

function useCamera(): void {
  const flow = useReactFlowStoreApi();
  const hasSize = useViewportStore(({ width, height }) => width > 0 && height > 0);
  useEffect(() => attachCamera(flow), [flow]);
  useEffect(() => {
    if (hasSize) showScope();
  }, [hasSize]);
  useEffect(followSession, []);
}

function Graph(): ReactNode {
  const catalog = useCatalog();
  const tools = useEngine((engine) => engine.tools);
  const isEmpty = useDrawing(({ size }) => size === 0);
  const showsMinimap = useSetting("graphMinimap");
  const menu = useRef<readonly MenuItem[]>([]);
  useCommands(GRAPH_COMMANDS);
  useCommands(useMemo(() => entriesOf(catalog, tools).map(commandFor), [catalog, tools]));
  useEffect(followTools, []);
  useEffect(deselectTextForNodes, []);
  useEffect(listenToDrops, []);
  useEffect(endHoverOnKeys, []);
  useCamera();

  function prepareMenu(event: MouseEvent): void {
    const hit = hitAt(event);
    if (hit && hit.kind !== "wire" && !selectedNames().includes(hit.shape.name)) selectNames([hit.shape.name]);
    menu.current = contextMenu(hit, toGraph(pointOf(event)));
  }

  return (
    <div className="graph">
      <ContextMenu items={() => menu.current}>
        <div className="graph-canvas" {...POINTER_HANDLERS} onContextMenuCapture={prepareMenu}>
          <Canvas />
        </div>
      </ContextMenu>
      {isEmpty && (
        <EmptyState icon={Workflow} title="No nodes yet">
          Drop footage here, press R to read a file, or Tab to search for a node.
        </EmptyState>
      )}
      <Toolbar />
      <Breadcrumbs />
      {showsMinimap && <Minimap />}
      <HintBox />
    </div>
  );
}

export function GraphPane(): ReactNode {
  return (
    <ReactFlowProvider>
      <Graph />
    </ReactFlowProvider>
  );
}
