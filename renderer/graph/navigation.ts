import { isGroup, nodeAt } from "../../comp/document/document.ts";
import { groupOf, nameOf } from "../../comp/groups/index.ts";
import { pathsAfter } from "../store/follow-document.ts";
import { type DocumentState, getComp, useDocument, useSession } from "../store/index.ts";
import { frameRect, getZoom, lookAt, paneRect, viewCentre, zoomToFit } from "./camera.ts";
import type { Shape } from "./drawing/drawing.ts";
import { centreOf, type Point } from "./drawing/geometry.ts";
import { boundsOfNodes, getDrawing } from "./drawing/store.ts";
import { getGroup } from "./scope.ts";
import { useGraph } from "./state.ts";

/** Below this, names cannot be read. */
const LEGIBLE_ZOOM = 0.4;
const READING_ZOOM = 0.85;

/** Where the view was in each scope that has been left. */
const views = new Map<string, readonly [centre: Point, zoom: number]>();

const shapeAt = (path: string): Shape | undefined =>
  groupOf(path) === getGroup() ? getDrawing().get(nameOf(path)) : undefined;

/** Shows the whole scope if its names can be read at that size, and else the part that leads to the viewed node. */
export function showScope(): void {
  const { slots, activeSlot } = useSession.getState();
  const all = boundsOfNodes([...getDrawing().keys()]);
  const viewed = shapeAt(slots[activeSlot] ?? "");
  if (!viewed || zoomToFit(all) >= LEGIBLE_ZOOM) {
    frameRect(all);
    return;
  }
  const { width, height } = paneRect();
  const x = all.width * READING_ZOOM < width ? centreOf(all)[0] : viewed.position[0];
  lookAt([x, viewed.position[1] - (0.36 * height) / READING_ZOOM], READING_ZOOM);
}

export function isGroupAt(path: string): boolean {
  const node = nodeAt(getComp(), path);
  return node !== undefined && isGroup(node);
}

/** Shows the inside of a group or, given "", the comp itself. */
export function enter(group: string): void {
  if (group === getGroup()) return;
  views.set(getGroup(), [viewCentre(), getZoom()]);
  useGraph.setState({ group });
  const view = views.get(group);
  if (view) lookAt(...view);
  else showScope();
}

function reveal(path: string): void {
  enter(groupOf(path));
  const shape = shapeAt(path);
  if (shape) lookAt(centreOf(shape.box), Math.max(getZoom(), READING_ZOOM));
}

function followDocument(now: DocumentState, before: DocumentState): void {
  if (now.opened !== before.opened) {
    views.clear();
    useGraph.setState({ group: "" });
    showScope();
  } else if (getGroup() !== "") {
    const [renamed] = pathsAfter(before.history.comp, now.history.comp)?.(getGroup()) ?? [];
    if (renamed !== undefined) useGraph.setState({ group: renamed });
  }
  while (getGroup() !== "" && !isGroupAt(getGroup())) enter(groupOf(getGroup()));
}

/** Moves the view when a comp is opened, a group goes, or a node is revealed. Gives the function that stops this. */
export function followSession(): () => void {
  const stops = [
    useDocument.subscribe(followDocument),
    useSession.subscribe((now, before) => now.reveal && now.reveal !== before.reveal && reveal(now.reveal.node)),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}
