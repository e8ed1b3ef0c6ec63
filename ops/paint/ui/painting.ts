// The presses that lay down a stroke.

import type { XY } from "bipack/sdk";
import { drag, frameOf, inputOf, pointerOf, toast } from "bipack/ui";
import type { PointerEvent } from "react";
import { Drawing } from "./drawing.ts";
import { copies, isAlive, type Settings, titleOf } from "./format.ts";
import { hasRoomFor } from "./knob.ts";
import { lensOf, storedSize } from "./lens.ts";
import { select } from "./selection.ts";
import { offsetBetween } from "./source.ts";
import { getPaint, getSettings, setSettings, spanFor } from "./state.ts";

/** Why a stroke would draw nothing, or not at this frame. */
function refusal(node: string, { tool, offset, time_offset, frame }: Settings): string | undefined {
  const [{ range }, now] = [getPaint(node), frameOf(node)];
  if (spanFor(node) === "range" && !isAlive({ lifetime: range }, now))
    return `Frame ${now} is outside the lifetime of new strokes. Change their range, or go to a frame in it.`;
  if (tool === "reveal") return inputOf(node, "source") ? undefined : `Wire the picture to reveal to ${node}'s source.`;
  if (copies(tool) && frame === undefined && time_offset === 0 && offset.every((part) => part === 0))
    return `${titleOf(tool)} has no source yet. Ctrl-drag from the source to where it should go, or set a time offset.`;
  return undefined;
}

/** Gives the settings for a stroke that starts at a place on the screen, or tells the artist why there can be none. */
function prepare(node: string, start: XY): Settings | undefined {
  const { anchor } = getPaint(node);
  if (anchor && copies(getSettings(node).tool))
    setSettings(node, { offset: offsetBetween(anchor, lensOf(node).toImage(start)) });
  const settings = getSettings(node);
  const reason = refusal(node, settings);
  if (reason) toast(reason, { level: "warning" });
  if (reason || !hasRoomFor(node, 1)) return undefined;
  select(node, []);
  return { ...settings, size: storedSize(node, settings.size, start) };
}

export function pressToPaint(node: string, press: PointerEvent): void {
  const start = pointerOf(press);
  const settings = prepare(node, start.place);
  // A press that is refused must not pan instead.
  press.preventDefault();
  if (!settings) return;
  const drawing = new Drawing(node, settings, start);
  drag(press, {
    label: `${drawing.verb} in ${node}`,
    slack: 0,
    keepsDetail: true,
    onSample: (pointer) => drawing.add(pointer),
    onMove: () => drawing.keepStored(),
    onEnd: (_, isCancelled) => (isCancelled ? drawing.cancel() : drawing.finish()),
  });
}

/** A straight stroke from the end of the last one, as for a wire. */
export function paintLineTo(node: string, place: XY): void {
  const { lastPlace } = getPaint(node);
  const from = lastPlace ? lensOf(node).toScreen(lastPlace) : place;
  const settings = prepare(node, from);
  if (!settings) return;
  const drawing = new Drawing(node, settings, { place: from, pressure: 1 });
  drawing.add({ place, pressure: 1 });
  drawing.finish();
}
