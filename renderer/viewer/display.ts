import type { ConfigMenus } from "../../sdk/colour-menus.ts";
import type { Settings } from "../../sdk/context.ts";
import type { Look } from "../../server/viewer-protocol.ts";
import { onDisplay } from "../colour/config-view.ts";

/** The comp's view, with the config's defaults filled in. */
export function shownView({ view }: Settings, config: ConfigMenus): Settings["view"] {
  return typeof view === "string" || view.lut !== undefined ? view : onDisplay(config, view.display, view.view);
}

type Display = Pick<Look, "display" | "looks">;

/** What to ask of the engine. The artist's display counts only without a config, and the look only with one. */
export function displayFor({ display, looks }: Display, settings: Settings, config: ConfigMenus | undefined): Display {
  if (display === "Raw" || settings.ocio === undefined) return { display, looks: "" };
  const view = config && shownView(settings, config);
  return { display: (typeof view === "object" && view.display) || "", looks };
}
