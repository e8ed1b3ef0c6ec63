// What the pointer does in the 3D view, where no handle takes it. The buttons are Nuke's.
import type { PointerEvent } from "react";
import type { XY } from "../../../sdk/knobs.ts";
import { openPanel, select, useSession } from "../../store/index.ts";
import { reportError } from "../../ui/toast.ts";
import { dragOnStage, placeIn, placeOnStage } from "../drag.ts";
import { zoomOf } from "../navigation.ts";
import { dollied, type Eye, eyeAt, FIRST_EYE, framing, orbited, panned } from "./eye.ts";
import { isSelected, type Outlook } from "./marks.ts";
import { drawingOf, outlookNow } from "./outlook.ts";
import { askRasteriser } from "./raster/client.ts";
import { getSpace, setSpace } from "./state.ts";
import { extentOf, useWorld } from "./world.ts";

const DRAG_PER_DOUBLING = 150;

/** Leaving a camera starts from where that camera is. */
function freeEye({ eye, through, sight, world, viewport }: Outlook): Eye {
  if (through === null) return eye;
  const { target } = framing(
    eye,
    extentOf(world, (node) => node !== through),
    viewport,
  );
  return eyeAt(sight.camera, target, eye.distance);
}

/** Through a camera, these two move its picture, and leave the camera alone. */
function pan({ eye, through, sight, viewport }: Outlook, by: XY): void {
  setSpace(through === null ? { eye: panned(eye, by, viewport) } : { gate: sight.gate.pannedBy(by) });
}

export function dolly({ eye, through, sight }: Outlook, factor: number, anchor?: XY): void {
  if (through === null) setSpace({ eye: dollied(eye, factor, anchor && sight.pointAt(anchor, eye.distance)) });
  else setSpace({ gate: sight.gate.zoomedTo(sight.gate.camera.zoom * factor, anchor) });
}

function orbit(outlook: Outlook, by: XY): void {
  setSpace({ eye: orbited(freeEye(outlook), by), through: null });
}

/** The selected things, or else all. */
export function frame(): void {
  const { eye, through, world, selection, viewport } = outlookNow();
  const selected = extentOf(world, (node) => isSelected(selection, node));
  setSpace(
    through === null
      ? { eye: framing(eye, selected.length > 0 ? selected : extentOf(world), viewport) }
      : { gate: null },
  );
}

/** A node's handles come with its panel, so that opens too. */
async function selectAt(place: XY, isAdding: boolean): Promise<void> {
  const node = await askRasteriser("pick", [drawingOf(outlookNow(), 1), place]);
  const { selection } = useSession.getState();
  const kept = isAdding ? [...selection].filter((each) => each !== node) : [];
  const isChosen = node !== undefined && !(isAdding && selection.has(node));
  select(isChosen ? [...kept, node] : kept);
  if (isChosen) openPanel(node);
}

export function press(event: PointerEvent): void {
  if (event.button > 2 || event.defaultPrevented) return;
  const [outlook, from, { button, altKey, shiftKey }] = [outlookNow(), placeOnStage(event), event];
  dragOnStage(event, {
    slack: 4,
    onMove([x, y]) {
      const by: XY = [x - from[0], y - from[1]];
      if (button === 1 && altKey) dolly(outlook, 2 ** ((by[0] - by[1]) / DRAG_PER_DOUBLING));
      else if (button === 1 || (button === 0 && altKey)) pan(outlook, by);
      else orbit(outlook, by);
    },
    onEnd: (hasMoved) => !hasMoved && button === 0 && !altKey && selectAt(from, shiftKey).catch(reportError),
  });
}

export function turnWheel(event: WheelEvent): void {
  event.preventDefault();
  dolly(outlookNow(), zoomOf(event), placeIn(event.currentTarget as Element, event));
}

let framed: { readonly eye: Eye; readonly cast: string } | undefined;

// Until the artist moves the eye, it frames the scene again whenever other nodes come into it.
useWorld.subscribe((world) => {
  const { eye, viewport } = getSpace();
  if (eye !== null && eye !== framed?.eye) return;
  const things = [world.meshes, world.clouds, world.cameras, world.axes].flat();
  const cast = JSON.stringify([things.map(({ node }) => node), [...world.paths.keys()]]);
  if (things.length === 0 || (eye !== null && cast === framed?.cast)) return;
  framed = { eye: framing(FIRST_EYE, extentOf(world), viewport), cast };
  setSpace({ eye: framed.eye });
});
