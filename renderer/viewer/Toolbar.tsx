import { Aperture, Camera, Diff, Spline, SquareSplitHorizontal } from "lucide-react";
import type { ReactNode } from "react";
import type { ViewChannel } from "../../server/viewer-protocol.ts";
import { setActiveSlot, useDerived, useSession } from "../store/index.ts";
import { IconButton, Menu, type MenuItem, reportError, Select } from "../ui/index.ts";
import { Adjuster } from "./Adjuster.tsx";
import { CHANNEL_NAMES } from "./commands.ts";
import { useScreen } from "./feed/index.ts";
import { deleteSnapshots, describeSnapshot, titleOf } from "./snapshots.ts";
import { choicesOfB, getViewer, type SideB, type Snapshot, setViewer, sideB, useViewer } from "./state.ts";
import { ViewMenus } from "./ViewMenus.tsx";

const CHANNELS = Object.entries(CHANNEL_NAMES).map(([value, label]) => ({ value: value as ViewChannel, label }));
const VECTOR_LOOKS = [
  { value: "values", label: "Values" },
  { value: "colours", label: "Colours" },
  { value: "arrows", label: "Arrows" },
] as const;
const SLIDER_STOPS = 8;
const SLIDER_GAMMA = 4;

function snapshotItems(): MenuItem[] {
  const { snapshots, comparison } = getViewer();
  const shown = comparison === "off" ? undefined : sideB(useSession.getState(), getViewer())?.source;
  const toShow = (snapshot: Snapshot): MenuItem => ({
    title: describeSnapshot(snapshot),
    checked: snapshot.id === shown,
    run: () => setViewer({ chosenB: snapshot.id, comparison: comparison === "off" ? "wipe" : comparison }),
  });
  const toDelete = (snapshot: Snapshot): MenuItem => ({
    title: describeSnapshot(snapshot),
    run: () => void deleteSnapshots([snapshot]).catch(reportError),
  });
  const take = { command: "viewer.snapshot" };
  if (snapshots.length === 0) return [take];
  const deleting = [{ title: "Delete", items: snapshots.map(toDelete) }, { command: "viewer.deleteSnapshots" }];
  return [take, "separator", ...snapshots.map(toShow), "separator", ...deleting];
}

function Slots(): ReactNode {
  const comparison = useViewer((viewer) => viewer.comparison);
  useViewer((viewer) => viewer.chosenB);
  useViewer((viewer) => viewer.snapshots);
  const slots = useDerived(() => useSession.getState().slots);
  const a = useSession((session) => session.activeSlot);
  const [choices, b] = [choicesOfB(useSession.getState(), getViewer()), sideB(useSession.getState(), getViewer())];
  const optionOf = ({ choice, source }: SideB): { value: string; label: string } => ({
    value: String(choice),
    label: typeof choice === "number" ? `${choice}\u2002${source}` : titleOf(source),
  });
  const options = Object.entries(slots).map(([slot, source]) => optionOf({ choice: Number(slot), source }));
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
      <Menu items={snapshotItems}>
        <IconButton icon={Camera} label="Snapshots" />
      </Menu>
      {comparison !== "off" && b !== undefined && (
        <Select
          className="viewer-slot"
          label="Node to compare with (B)"
          value={String(b.choice)}
          options={choices.map(optionOf)}
          onChange={(picked) => setViewer({ chosenB: choices.find(({ choice }) => String(choice) === picked)!.choice })}
        />
      )}
    </>
  );
}

function Channels(): ReactNode {
  const layer = useViewer((viewer) => viewer.layer);
  const channel = useViewer((viewer) => viewer.channel);
  const layers = useScreen((screen) => JSON.stringify(screen.a?.layers ?? [""]));
  const vectors = useViewer((viewer) => viewer.vectors);
  const isVectors = useScreen((screen) => screen.a?.isVectors);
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
      {isVectors && (
        <Select
          className="viewer-vectors"
          label="Draw vectors as"
          value={vectors}
          options={VECTOR_LOOKS}
          onChange={(picked) => setViewer({ vectors: picked })}
        />
      )}
    </>
  );
}

export function Toolbar(): ReactNode {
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
      <ViewMenus />
    </div>
  );
}
