import type { DockviewApi, SerializedDockview } from "dockview-react";
import type { ComponentType } from "react";
import type { PaneId } from "../commands/index.ts";

const GRAPH_SHARE = 0.4;
const PROPERTIES_SHARE = 0.24;
const LEAST_PROPERTIES_WIDTH = 390;
/** Below this, controls would be cut off. */
const LEAST_SIZE = { minimumWidth: 350, minimumHeight: 150 };

export interface PaneDefinition {
  readonly id: PaneId;
  readonly title: string;
  readonly content: ComponentType;
  /** A strip under it, as tall as its content, which goes wherever the pane is docked. */
  readonly footer?: PaneDefinition;
  /** Where it starts, by a pane that is listed before it. `within` makes it a tab. */
  readonly place?: readonly [direction: "right" | "below" | "within", pane: PaneId];
}

function addMissingPanes(api: DockviewApi, panes: readonly PaneDefinition[]): void {
  for (const { id, title, place } of panes) {
    if (api.getPanel(id)) continue;
    const position = place && { direction: place[0], referencePanel: place[1] };
    api.addPanel({ id, component: id, title, position, ...LEAST_SIZE, inactive: place?.[0] === "within" });
  }
}

export function resetLayout(api: DockviewApi, panes: readonly PaneDefinition[]): void {
  api.clear();
  addMissingPanes(api, panes);
  const width = Math.max(LEAST_PROPERTIES_WIDTH, Math.round(api.width * PROPERTIES_SHARE));
  api.getPanel("properties")?.group.api.setSize({ width });
  api.getPanel("graph")?.group.api.setSize({ height: Math.round(api.height * GRAPH_SHARE) });
}

/** A layout that is damaged, or that has a pane which this release lacks, gives way to the default one. */
export function restoreLayout(api: DockviewApi, panes: readonly PaneDefinition[], saved: unknown): void {
  try {
    const layout = saved as SerializedDockview | undefined;
    if (layout && Object.keys(layout.panels).every((saved) => panes.some(({ id }) => id === saved))) {
      api.fromJSON(layout);
      addMissingPanes(api, panes);
      return;
    }
  } catch {}
  resetLayout(api, panes);
}
