import { CurvesPane } from "../curves/index.tsx";
import { DopeSheetPane } from "../dope/index.tsx";
import { GraphPane } from "../graph/index.tsx";
import { HistoryPane } from "../history/HistoryPane.tsx";
import { MetadataPane } from "../metadata/index.tsx";
import { LogPane } from "../problems/LogPane.tsx";
import { ProblemsPane } from "../problems/ProblemsPane.tsx";
import { PropertiesPane } from "../properties/index.tsx";
import { RendersPane } from "../renders/RendersPane.tsx";
import { TimelinePane } from "../timeline/index.tsx";
import { ViewerPane } from "../viewer/index.tsx";
import type { PaneDefinition } from "./layout.ts";

/**
 * A line here gives a pane its tab, its entry in the Window menu, and a place in layouts that were saved before. Alt and
 * a digit show the first nine, so add new ones at the end.
 */
export const PANES: readonly PaneDefinition[] = [
  {
    id: "viewer",
    title: "Viewer",
    content: ViewerPane,
    footer: { id: "timeline", title: "Timeline", content: TimelinePane },
  },
  { id: "properties", title: "Properties", content: PropertiesPane, place: ["right", "viewer"] },
  { id: "graph", title: "Graph", content: GraphPane, place: ["below", "viewer"] },
  { id: "curves", title: "Curves", content: CurvesPane, place: ["within", "graph"] },
  { id: "renders", title: "Renders", content: RendersPane, place: ["within", "properties"] },
  { id: "problems", title: "Problems", content: ProblemsPane, place: ["within", "properties"] },
  { id: "log", title: "Log", content: LogPane, place: ["within", "properties"] },
  { id: "dope-sheet", title: "Dope Sheet", content: DopeSheetPane, place: ["within", "graph"] },
  { id: "history", title: "History", content: HistoryPane, place: ["within", "properties"] },
  { id: "metadata", title: "Metadata", content: MetadataPane, place: ["within", "properties"] },
];
