import { type DockviewApi, DockviewReact, type DockviewTheme, type IDockviewPanelHeaderProps } from "dockview-react";
import { type KeyboardEvent, type ReactNode, useEffect, useState } from "react";
import { registerCommands } from "../commands/index.ts";
import { getPreference, type SessionState, setPreference, useSession } from "../store/index.ts";
import { windowCommands } from "./commands.ts";
import { type PaneDefinition, restoreLayout } from "./layout.ts";
import { Pane } from "./Pane.tsx";
import { PANES } from "./panes.tsx";
import { showPane } from "./show-pane.ts";
import "./dock.css";

const THEME: DockviewTheme = { name: "bipack", className: "dock-theme", gap: 3 };

const drawPane = ({ id, title, content: Content }: PaneDefinition): ReactNode => (
  <Pane id={id} title={title}>
    <Content />
  </Pane>
);

const COMPONENTS = Object.fromEntries(
  PANES.map((pane) => [
    pane.id,
    () => (
      <div className="pane-stack">
        {drawPane(pane)}
        {pane.footer && drawPane(pane.footer)}
      </div>
    ),
  ]),
);

/** It has no close button: a pane that is gone would take its commands with it. */
function Tab({ api }: IDockviewPanelHeaderProps): ReactNode {
  return <span className="dock-tab">{api.title}</span>;
}

const isTab = (target: unknown): target is HTMLElement => target instanceof HTMLElement && target.matches(".dv-tab");

/** A clicked tab would keep the arrows, Space and Delete from the panes. */
function releaseTab(): void {
  if (isTab(document.activeElement)) document.activeElement.blur();
}

/** The dock closes the tab that has the focus on these keys. */
function keepTabOpen(event: KeyboardEvent): void {
  if (isTab(event.target) && (event.key === "Delete" || event.key === "Backspace")) event.stopPropagation();
}

function followSession(api: DockviewApi, now: SessionState, before: SessionState): void {
  if (now.reveal !== null && now.reveal !== before.reveal) showPane("graph");
  const hasOpenedPanel = now.panels !== before.panels && now.panels.length >= Math.max(1, before.panels.length);
  // Working in a maximized graph opens panels too, and must not end it.
  const wouldHideGraph = api.getPanel("graph")?.group === api.getPanel("properties")?.group;
  if (hasOpenedPanel && !api.hasMaximizedGroup() && !wouldHideGraph) showPane("properties");
}

function manage(api: DockviewApi): () => void {
  restoreLayout(api, PANES, getPreference("layout"));
  const saving = api.onDidLayoutChange(() => {
    if (!api.hasMaximizedGroup()) setPreference("layout", api.toJSON());
  });
  const stops = [
    () => saving.dispose(),
    registerCommands(windowCommands(api)),
    useSession.subscribe((now, before) => followSession(api, now, before)),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

export function Dock(): ReactNode {
  const [api, setApi] = useState<DockviewApi>();
  useEffect(() => api && manage(api), [api]);
  return (
    <main className="dock" onClickCapture={releaseTab} onKeyDownCapture={keepTabOpen}>
      <DockviewReact
        theme={THEME}
        components={COMPONENTS}
        defaultTabComponent={Tab}
        onReady={(event) => setApi(event.api)}
        disableFloatingGroups
      />
    </main>
  );
}
