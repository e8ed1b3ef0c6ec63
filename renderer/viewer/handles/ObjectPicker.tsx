import { MousePointerClick } from "lucide-react";
import { type PointerEvent, type ReactNode, useEffect } from "react";
import { create } from "zustand";
import { channels } from "../../../sdk/channels.ts";
import type { XY } from "../../../sdk/knobs.ts";
import { request } from "../../connection/index.ts";
import {
  getComp,
  inputImage,
  inputNode,
  knobValue,
  setKnobValue,
  useDerived,
  useKnobValue,
  useSession,
} from "../../store/index.ts";
import { Button, Checkbox, reportError, Select } from "../../ui/index.ts";
import { dragOnStage, isForTools, placeOnStage } from "../drag.ts";
import { CLICK_SLACK, pixelAt } from "../probe/place.ts";
import { getProjection } from "../projection.ts";
import { setViewer } from "../state.ts";
import type { HandleOf, ToolProps } from "./kind.ts";
import { projectionOf } from "./onward.tsx";

type Objects = HandleOf<"cryptomatte">;

const HINT = "Click an object to add or remove it.";

/** The node that clicks on the picture go to, and what the last one did. */
const usePicking = create<{ readonly node: string | null; readonly news: string }>(() => ({ node: null, news: HINT }));
const pickFor = (node: string | null): void => usePicking.setState({ node, news: HINT });

const textOf = (node: string, knob: string): string => String(knobValue(node, knob) ?? "");

async function toggleObject({ node, handle }: ToolProps<Objects>, at: XY, frame: number): Promise<void> {
  const source = inputNode(getComp(), node);
  if (source === undefined) return usePicking.setState({ news: "Nothing is plugged in." });
  const list = textOf(node, handle.list);
  const picked = await request("pickObject", { node: source, frame, at, layer: textOf(node, handle.layer), list });
  if (!picked) return usePicking.setState({ news: "There is no object there." });
  if (usePicking.getState().node !== node || textOf(node, handle.list) !== list) return;
  setKnobValue({ node, knob: handle.list }, picked.list);
  usePicking.setState({ news: `${picked.isAdded ? "Added" : "Removed"} ${picked.name}` });
}

/** Each click builds on the list that the one before it left. */
let clicks = Promise.resolve();

export function ObjectCatcher({ node, handle }: ToolProps<Objects>): ReactNode {
  const isPicking = usePicking((picking) => picking.node === node);

  function press(event: PointerEvent): void {
    if (!isForTools(event) || event.ctrlKey || event.metaKey) return;
    const projection = getProjection();
    const from = placeOnStage(event);
    const { frame } = useSession.getState();
    dragOnStage(event, {
      slack: CLICK_SLACK,
      onMove: (to) => setViewer({ camera: projection.pannedBy([to[0] - from[0], to[1] - from[1]]) }),
      onEnd(hasMoved) {
        if (hasMoved) return;
        const at = pixelAt(projectionOf(node).toImage(from));
        clicks = clicks.then(() => toggleObject({ node, handle }, at, frame)).catch(reportError);
      },
    });
  }

  return isPicking && <rect className="overlay-catcher" width="100%" height="100%" onPointerDown={press} />;
}

/** The first two ranks of a Cryptomatte are in the layer of its name and 00. */
function cryptomattesAt(node: string): string[] {
  const layers = channels.layers(inputImage(getComp(), node)?.channels ?? []);
  return layers.filter((layer) => /.00$/.test(layer)).map((layer) => layer.slice(0, -2));
}

export function ObjectToolbar({ node, handle: { layer, list, preview } }: ToolProps<Objects>): ReactNode {
  const picking = usePicking();
  const isPicking = picking.node === node;
  const layers = useDerived(() => cryptomattesAt(node));
  const chosen = useDerived(() => textOf(node, layer)) || layers[0];
  const isEmpty = useDerived(() => textOf(node, list) === "");
  const hasPreview = useKnobValue(node, preview) === true;
  const set = (knob: string, value: unknown): void => setKnobValue({ node, knob }, value);

  // A stray click must not spoil a finished list, so only an empty one starts out picking.
  useEffect(() => {
    if (textOf(node, list) === "") pickFor(node);
    return () => pickFor(null);
  }, [node, list]);

  return (
    <>
      <Button icon={MousePointerClick} pressed={isPicking} onClick={() => pickFor(isPicking ? null : node)}>
        Pick objects
      </Button>
      {chosen && <Select label="Cryptomatte" value={chosen} options={layers} onChange={(name) => set(layer, name)} />}
      <Checkbox checked={hasPreview} onChange={(isOn) => set(preview, isOn)}>
        Preview
      </Checkbox>
      <Button variant="quiet" disabled={isEmpty} onClick={() => set(list, "")}>
        Clear
      </Button>
      <span className="dim truncate" role="status">
        {isPicking && picking.news}
      </span>
    </>
  );
}
