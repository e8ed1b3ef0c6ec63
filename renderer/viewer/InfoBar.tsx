import { ChartColumn, ChevronDown, Frame, Grid2x2, ScanSearch, Sun, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton, Menu, type MenuItem } from "../ui/index.ts";
import { SCOPE_NAMES, zoomTo } from "./commands.ts";
import { GuideControls } from "./guides/GuideControls.tsx";
import { Readout } from "./probe/Readout.tsx";
import { useProjection } from "./projection.ts";
import { ModeButton } from "./space/ModeButton.tsx";
import { useViewer } from "./state.ts";

const percent = (zoom: number): string => `${Number((zoom * 100).toFixed(zoom < 0.1 ? 1 : 0))}%`;

const ZOOM_ITEMS: readonly MenuItem[] = [
  ...["fit", "actualSize", "zoomIn", "zoomOut"].map((name) => ({ command: `viewer.${name}` })),
  "separator",
  ...[0.25, 0.5, 2, 4, 16].map((zoom) => ({ title: percent(zoom), run: () => zoomTo(zoom) })),
];

const SCOPE_ITEMS = Object.keys(SCOPE_NAMES).map((name) => ({ command: `viewer.${name}` }));

const SWITCHES = [
  { field: "hasChecker", icon: Grid2x2, label: "Checkerboard under alpha" },
  { field: "markClipped", icon: Sun, label: "Mark clipped pixels: red too bright, blue negative" },
  { field: "markBroken", icon: TriangleAlert, label: "Mark NaN in magenta and infinity in cyan" },
  { field: "showsOverlay", icon: Frame, label: "Outlines and handles" },
] as const;

function Switch({ field, ...rest }: (typeof SWITCHES)[number]): ReactNode {
  return <IconButton {...rest} command={`viewer.${field}`} pressed={useViewer((viewer) => viewer[field])} />;
}

function Zoom(): ReactNode {
  const { zoom } = useProjection().camera;
  return (
    <Menu items={ZOOM_ITEMS}>
      <Button variant="quiet" className="select viewer-zoom" tooltip="Zoom" aria-label={`Zoom: ${percent(zoom)}`}>
        {percent(zoom)}
        <ChevronDown />
      </Button>
    </Menu>
  );
}

export function InfoBar(): ReactNode {
  const hasScopes = useViewer((viewer) => viewer.scopes.length > 0);
  const isPinned = useViewer((viewer) => viewer.pinned !== null);
  return (
    <div className="toolbar viewer-info">
      <ModeButton />
      <Zoom />
      <Readout />
      <IconButton icon={ScanSearch} label="Why this pixel?" command="viewer.why" pressed={isPinned} />
      <Menu items={SCOPE_ITEMS}>
        <IconButton icon={ChartColumn} label="Scopes" pressed={hasScopes} />
      </Menu>
      <span className="toolbar-divider" />
      <GuideControls />
      {SWITCHES.map((each) => (
        <Switch key={each.field} {...each} />
      ))}
    </div>
  );
}
