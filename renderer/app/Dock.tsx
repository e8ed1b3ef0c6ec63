import { type DockviewApi, DockviewReact, type DockviewTheme } from "dockview-react";
import type { ReactNode } from "react";
import { GraphPane } from "../graph/index.tsx";
import { PropertiesPane } from "../properties/index.tsx";
import { TimelinePane } from "../timeline/index.tsx";
import { ViewerPane } from "../viewer/index.tsx";
import { Pane } from "./Pane.tsx";

const THEME: DockviewTheme = { name: "bipack", className: "dock-theme", gap: 3 };

const COMPONENTS = {
  // The timeline is as tall as its content, and goes wherever the viewer is docked.
  viewer: () => (
    <div className="viewer-stack">
      <Pane id="viewer" title="Viewer">
        <ViewerPane />
      </Pane>
      <Pane id="timeline" title="Timeline">
        <TimelinePane />
      </Pane>
    </div>
  ),
  graph: () => (
    <Pane id="graph" title="Graph">
      <GraphPane />
    </Pane>
  ),
  properties: () => (
    <Pane id="properties" title="Properties">
      <PropertiesPane />
    </Pane>
  ),
};

function layOut(api: DockviewApi): void {
  api.addPanel({ id: "viewer", component: "viewer", title: "Viewer" });
  api.addPanel({
    id: "properties",
    component: "properties",
    title: "Properties",
    position: { direction: "right" },
    initialWidth: 400,
  });
  api.addPanel({
    id: "graph",
    component: "graph",
    title: "Graph",
    position: { referencePanel: "viewer", direction: "below" },
    initialHeight: innerHeight * 0.38,
  });
}

export function Dock(): ReactNode {
  return (
    <main className="dock">
      <DockviewReact theme={THEME} components={COMPONENTS} onReady={({ api }) => layOut(api)} disableFloatingGroups />
    </main>
  );
}
