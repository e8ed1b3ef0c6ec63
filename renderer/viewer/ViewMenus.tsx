// The right end of the viewer's toolbar: how light is shown.
import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import type { StoredSettings } from "../../comp/document/document.ts";
import { setSettings } from "../../comp/edits/index.ts";
import { nameOf } from "../../comp/paths/spelling.ts";
import { VIEW_NAMES } from "../../comp/settings/colour-settings.ts";
import type { ConfigMenus } from "../../sdk/colour-menus.ts";
import type { Settings } from "../../sdk/context.ts";
import { onDisplay } from "../colour/config-view.ts";
import { activeNames, displayNamed, plainOption } from "../colour/options.ts";
import { LUT_VIEW } from "../settings/draft.ts";
import { showSettings } from "../settings/SettingsDialog.tsx";
import { edit, useEngine, useSettings } from "../store/index.ts";
import { Button, Menu, type MenuItem, SearchSelect, Select } from "../ui/index.ts";
import { shownView } from "./display.ts";
import { setViewer, useViewer } from "./state.ts";

const RAW = "Raw";
const DISPLAY_LABEL = "Display colour space";
const VIEW_LABEL = "The comp's view";

/** The view belongs to the comp, so choosing one is an edit. */
const setView = (view: StoredSettings["view"]): void => edit("Set View", (comp) => setSettings(comp, { view }));

const chooseLut = (): void => void showSettings({ display: undefined, view: LUT_VIEW });

function titleOf(view: Settings["view"]): string {
  if (typeof view === "string") return view === "none" ? "No View" : view;
  return view.lut === undefined ? view.view : nameOf(view.lut);
}

function BuiltInMenus(): ReactNode {
  const { view } = useSettings();
  const display = useViewer((viewer) => viewer.display);
  const displays = useEngine(({ catalog }) => catalog.colour.displays);
  const isLut = typeof view === "object" && view.lut !== undefined;
  const items = VIEW_NAMES.map(
    (name): MenuItem => ({
      title: titleOf(name),
      checked: view === name,
      run: () => setView(name === "none" ? undefined : name),
    }),
  );
  return (
    <>
      <Menu items={[...items, { title: `${isLut ? titleOf(view) : LUT_VIEW}…`, checked: isLut, run: chooseLut }]}>
        <Button className="select viewer-view" tooltip={VIEW_LABEL} aria-label={VIEW_LABEL}>
          <span className="truncate">{titleOf(view)}</span>
          <ChevronDown />
        </Button>
      </Menu>
      <Select
        className="viewer-display"
        label={DISPLAY_LABEL}
        value={display}
        options={[...displays, RAW]}
        onChange={(picked) => setViewer({ display: picked })}
      />
    </>
  );
}

/** A config's views belong to its displays, so the comp holds both. Raw and the look are the viewer's own. */
function ConfigMenusOf({ config }: { readonly config: ConfigMenus }): ReactNode {
  const view = shownView(useSettings(), config);
  const isRaw = useViewer((viewer) => viewer.display === RAW);
  const looks = useViewer((viewer) => viewer.looks);
  const { name: display = "", views = [] } = displayNamed(config, typeof view === "object" && view.display) ?? {};

  function showOn(picked: string): void {
    setViewer({ display: picked === RAW ? RAW : "sRGB" });
    if (picked !== RAW && picked !== display) setView(onDisplay(config, picked, titleOf(view)));
  }

  return (
    <>
      {config.looks.length > 0 && (
        <SearchSelect
          className={looks === "" ? "viewer-look" : "viewer-look is-on"}
          label="A look to try, in place of the view's own"
          value={looks}
          options={[plainOption("", "Look"), ...config.looks.map((name) => plainOption(name))]}
          takesTyped
          onChange={(picked) => setViewer({ looks: picked })}
        />
      )}
      <SearchSelect
        className="viewer-config-name"
        label={VIEW_LABEL}
        value={titleOf(view)}
        options={[...activeNames(views), `${LUT_VIEW}…`].map((name) => plainOption(name))}
        onChange={(picked) => (picked === `${LUT_VIEW}…` ? chooseLut() : setView({ display, view: picked }))}
      />
      <SearchSelect
        className="viewer-config-name"
        label={DISPLAY_LABEL}
        value={isRaw ? RAW : display}
        options={[...new Set([...activeNames(config.displays), RAW])].map((name) => plainOption(name))}
        onChange={showOn}
      />
    </>
  );
}

export function ViewMenus(): ReactNode {
  const config = useEngine(({ catalog }) => catalog.colour.config);
  return config ? <ConfigMenusOf config={config} /> : <BuiltInMenus />;
}
