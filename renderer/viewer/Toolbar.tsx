import { Aperture, ChevronDown, Diff, Spline, SquareSplitHorizontal } from "lucide-react";
import type { ReactNode } from "react";
import { setSettings } from "../../comp/edits/index.ts";
import { VIEW_NAMES } from "../../comp/settings/settings.ts";
import type { ViewChannel } from "../../server/viewer-protocol.ts";
import { LUT_VIEW } from "../settings/draft.ts";
import { showSettings } from "../settings/SettingsDialog.tsx";
import { edit, setActiveSlot, useComp, useDerived, useEngine, useSession } from "../store/index.ts";
import { Button, IconButton, Menu, type MenuItem, Select } from "../ui/index.ts";
import { Adjuster } from "./Adjuster.tsx";
import { CHANNEL_NAMES } from "./commands.ts";
import { useScreen } from "./feed/index.ts";
import { layersOf } from "./layers.ts";
import { setViewer, slotB, useViewer } from "./state.ts";

const CHANNELS = Object.entries(CHANNEL_NAMES).map(([value, label]) => ({ value: value as ViewChannel, label }));
const SLIDER_STOPS = 8;
const SLIDER_GAMMA = 4;

const titleOf = (view: unknown): string => (view === "none" ? "No View" : String(view));

function Slots(): ReactNode {
  const comparison = useViewer((viewer) => viewer.comparison);
  const otherSlot = useViewer((viewer) => viewer.otherSlot);
  const slots = useDerived(() => useSession.getState().slots);
  const a = useSession((session) => session.activeSlot);
  const b = useSession((session) => slotB(session, otherSlot));
  const options = Object.entries(slots).map(([value, node]) => ({ value, label: `${value}\u2002${node}` }));
  const compare = (kind: string): object => ({
    command: `viewer.${kind}`,
    pressed: comparison === kind && b !== undefined,
    disabled: b === undefined,
  });
  return (
    <>
      <Select
        className="viewer-slot"
        label="Viewed node (A). Keys 1–9 fill and switch the slots"
        value={slots[a] === undefined ? "Nothing" : String(a)}
        options={options}
        disabled={options.length === 0}
        onChange={(slot) => setActiveSlot(Number(slot))}
      />
      <IconButton icon={SquareSplitHorizontal} label="Wipe between A and B" {...compare("wipe")} />
      <IconButton icon={Diff} label="Difference of A and B" {...compare("difference")} />
      {comparison !== "off" && b !== undefined && (
        <Select
          className="viewer-slot"
          label="Node to compare with (B)"
          value={String(b)}
          options={options.filter(({ value }) => value !== String(a))}
          onChange={(slot) => setViewer({ otherSlot: Number(slot) })}
        />
      )}
    </>
  );
}

function Channels(): ReactNode {
  const layer = useViewer((viewer) => viewer.layer);
  const channel = useViewer((viewer) => viewer.channel);
  const layers = useScreen((screen) => JSON.stringify(layersOf(screen.a?.channels ?? [])));
  const names: string[] = [...new Set([...JSON.parse(layers), layer])];
  return (
    <>
      <Select
        className="viewer-layer"
        label="Layer (Page Up, Page Down)"
        value={`:${layer}`}
        options={names.map((name) => ({ value: `:${name}`, label: name || "rgba" }))}
        onChange={(picked) => setViewer({ layer: picked.slice(1) })}
      />
      <Select
        className={`viewer-channel viewer-channel-${channel}`}
        label="Channel (R, G, B, A, Y, M)"
        value={channel}
        options={CHANNELS}
        onChange={(picked) => setViewer({ channel: picked })}
      />
    </>
  );
}

/** The view belongs to the comp, so choosing one is an edit. */
function View(): ReactNode {
  const view = useComp((comp) => comp.settings?.view) ?? "none";
  const lut =
    typeof view === "string"
      ? undefined
      : String((view as { lut?: unknown }).lut)
          .split(/[\\/]/)
          .at(-1);
  const items = VIEW_NAMES.map(
    (name): MenuItem => ({
      title: titleOf(name),
      checked: view === name,
      run: () => edit("Set View", (comp) => setSettings(comp, { view: name === "none" ? undefined : name })),
    }),
  );
  return (
    <Menu
      items={[
        ...items,
        { title: `${lut ?? LUT_VIEW}…`, checked: lut !== undefined, run: () => showSettings({ view: LUT_VIEW }) },
      ]}
    >
      <Button className="select viewer-view" tooltip="The comp's view" aria-label="The comp's view">
        <span className="truncate">{lut ?? titleOf(view)}</span>
        <ChevronDown />
      </Button>
    </Menu>
  );
}

export function Toolbar(): ReactNode {
  const display = useViewer((viewer) => viewer.display);
  const displays = useEngine(({ catalog }) => catalog.colour.displays);
  return (
    <div className="toolbar viewer-toolbar">
      <Slots />
      <span className="toolbar-divider" />
      <Channels />
      <span className="toolbar-divider" />
      <Adjuster
        field="exposure"
        label="Exposure in stops"
        icon={Aperture}
        limits={[-64, 64]}
        fromSlider={(place) => place * SLIDER_STOPS}
        toSlider={(stops) => stops / SLIDER_STOPS}
      />
      <Adjuster
        field="gamma"
        label="Viewer gamma"
        icon={Spline}
        limits={[0.01, 100]}
        fromSlider={(place) => SLIDER_GAMMA ** place}
        toSlider={(gamma) => Math.log(gamma) / Math.log(SLIDER_GAMMA)}
      />
      <span className="spacer" />
      <View />
      <Select
        className="viewer-display"
        label="Display colour space"
        value={display}
        options={[...displays, "Raw"]}
        onChange={(picked) => setViewer({ display: picked })}
      />
    </div>
  );
}
