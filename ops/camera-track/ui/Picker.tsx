import type { XY } from "bipack/sdk";
import { drag, Label, type OverlayProps, pointerOf, useComp } from "bipack/ui";
import { type PointerEvent, type ReactNode, useState } from "react";
import { leastBy } from "../statistics.ts";
import { isSeenAt, lastOf, placeAt } from "../tracks.ts";
import { indexIn, pixels, type Shown, type ShownTrack, select, tool, useShown } from "./state.ts";

/** On the screen. */
const REACH = 8;
const REMARKS = { placed: "", tracked: "", distant: ", no depth", rejected: ", rejected" } as const;

export function aboutTrack(track: ShownTrack, { tracked: { frames } }: Shown): string {
  const span = `frames ${frames[track.first]}-${frames[lastOf(track)]}`;
  return Number.isNaN(track.error) ? span : `${pixels(track.error)}, ${span}${REMARKS[track.verdict]}`;
}

/** Takes the presses that no handle wants: a click selects a track, and a drag those in a box. Shift adds to them. */
export function Picker({ node, projection }: OverlayProps): ReactNode {
  const shown = useShown(node);
  const index = useComp(() => indexIn(node, shown));
  const [box, setBox] = useState<readonly [XY, XY]>();
  const [pointer, setPointer] = useState<XY>();
  if (!shown) return null;

  const seen = shown.tracks.filter((track) => isSeenAt(track, index));
  const onScreen = (track: ShownTrack): XY => projection.toScreen(placeAt(track, index));
  function trackAt([x, y]: XY): ShownTrack | undefined {
    const distanceTo = (track: ShownTrack): number => Math.hypot(onScreen(track)[0] - x, onScreen(track)[1] - y);
    const nearest = leastBy(seen, distanceTo);
    return nearest && distanceTo(nearest) < REACH ? nearest : undefined;
  }

  function press(event: PointerEvent): void {
    const { place: from, shiftKey, modKey } = pointerOf(event);
    // With Ctrl, the press pins a pixel.
    if (modKey) return;
    const kept = shiftKey ? [...tool.get(node).selected] : [];
    drag(event, {
      onMove({ place: to }) {
        const inside = seen.filter((track) =>
          onScreen(track).every((at, axis) => (at - from[axis]!) * (at - to[axis]!) <= 0),
        );
        select(node, [...kept, ...inside.map(({ name }) => name)]);
        setBox([from, to]);
      },
      onEnd(hasMoved) {
        setBox(undefined);
        if (hasMoved) return;
        const name = trackAt(from)?.name;
        select(
          node,
          name === undefined || kept.includes(name) ? kept.filter((each) => each !== name) : [...kept, name],
        );
      },
    });
  }

  const hovered = pointer && !box && trackAt(pointer);
  return (
    <>
      <rect
        className="overlay-catcher feature-picker"
        width="100%"
        height="100%"
        onPointerDown={press}
        onPointerMove={(event) => setPointer(pointerOf(event).place)}
        onPointerLeave={() => setPointer(undefined)}
      />
      {box && <path className="feature-marquee" d={`M${box[0]}H${box[1][0]}V${box[1][1]}H${box[0][0]}Z`} />}
      {hovered && <Label at={onScreen(hovered)}>{aboutTrack(hovered, shown)}</Label>}
    </>
  );
}
