import "./viewer.css";
import "./overlay.css";
import "./panels.css";
import type { ReactNode } from "react";
import { registerCommands } from "../commands/index.ts";
import { VIEWER_COMMANDS } from "./commands.ts";
import { HandleToolbars } from "./handles/index.tsx";
import { InfoBar } from "./InfoBar.tsx";
import { Why } from "./probe/Why.tsx";
import { Stage } from "./Stage.tsx";
import { ScopePanel } from "./scopes/ScopePanel.tsx";
import { SpaceView } from "./space/index.tsx";
import { useIsSpatial } from "./space/mode.ts";
import { useViewer } from "./state.ts";
import { Toolbar } from "./Toolbar.tsx";

registerCommands(VIEWER_COMMANDS);

function Side(): ReactNode {
  const scopes = useViewer((viewer) => viewer.scopes);
  const pinned = useViewer((viewer) => viewer.pinned);
  if (scopes.length === 0 && !pinned) return null;
  return (
    <aside className="viewer-side">
      {pinned && <Why at={pinned} />}
      {scopes.map((scope) => (
        <ScopePanel key={scope} scope={scope} />
      ))}
    </aside>
  );
}

function FlatView(): ReactNode {
  return (
    <>
      <HandleToolbars />
      <div className="viewer-body">
        <Stage />
        <Side />
      </div>
      <InfoBar />
    </>
  );
}

export function ViewerPane(): ReactNode {
  return (
    <div className="viewer">
      <Toolbar />
      {useIsSpatial() ? <SpaceView /> : <FlatView />}
    </div>
  );
}
