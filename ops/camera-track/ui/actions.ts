import { matrices4 } from "bipack/sdk";
import { addNode, execute, inputOf, pickFileToWrite, storeKnob, toast, undoStep, viewNode } from "bipack/ui";
import { cardOn } from "../card-on-points.ts";
import { worldOf } from "../world.ts";
import {
  cameraIn,
  indexIn,
  namesIn,
  type Shown,
  type ShownTrack,
  select,
  selectedTracks,
  tool,
  worldIn,
  worldKnobs,
} from "./state.ts";

/** The frames that were tracked, which need not be the comp's range. */
const framesOf = (shown: Shown | undefined): string | undefined => shown?.tracked.frames.join(",");

export const solve = (node: string): Promise<void> => execute(node, framesOf(tool.get(node).shown));

export function deleteTracks(node: string, tracks: readonly ShownTrack[]): void {
  const deleted = [...namesIn(node, "deleted"), ...tracks.map(({ name }) => name)];
  undoStep(`Delete Tracks of ${node}`, () => storeKnob(node, "deleted", deleted));
  select(node, []);
}

export const selectedPoints = (node: string, shown?: Shown): ShownTrack[] =>
  selectedTracks(node, shown).filter(({ point }) => point);

export type WorldKnob = "ground" | "origin" | "scale";

/** Whether this many points can set it. */
export const CAN_SET: Readonly<Record<WorldKnob, (count: number) => boolean>> = {
  ground: (count) => count >= 3,
  origin: (count) => count >= 1,
  scale: (count) => count === 2,
};

export function setWorld(node: string, knob: WorldKnob, shown: Shown): void {
  const names = selectedPoints(node, shown).map(({ name }) => name);
  const alone = { ground: [], origin: [], scale: [], distance: 1, [knob]: names };
  const world = worldOf(shown.solution!, shown.points, alone);
  if ("fault" in world) toast(`The ${knob} is not set: ${world.fault}.`, { level: "warning" });
  else storeKnob(node, knob, names);
}

/** Adds a checked Card on the selected points and, with `rendered`, a ScanlineRender that shows it over the shot. */
export function addCard(node: string, shown: Shown, rendered: boolean): void {
  const world = worldIn(shown, worldKnobs(node));
  if (!world) {
    toast("Set the ground, origin and scale again first, or clear them.", { level: "warning" });
    return;
  }
  const points = selectedPoints(node, shown).map(({ point }) => matrices4.apply(world.matrix, point!));
  const knobs = { ...cardOn(points, cameraIn(shown, Math.max(0, indexIn(node, shown)), world).matrix) };
  undoStep("Add Card", () => {
    const img = addNode(node, { op: "CheckerBoard" });
    const obj = addNode(node, { op: "Card", inputs: { img }, knobs });
    if (rendered) viewNode(addNode(node, { op: "ScanlineRender", inputs: { obj, cam: node, bg: node } }));
  });
}

/** Writes through a WriteCamera, which stays in the comp so that a later render keeps the file up to date. */
export async function exportCamera(node: string, shown: Shown, extension: string): Promise<void> {
  const file = await pickFileToWrite("Export Camera", `${node}.${extension}`);
  if (file === undefined) return;
  let { writer } = tool.get(node);
  if (writer !== undefined && inputOf(writer, "cam") === node) storeKnob(writer, "file", file);
  else writer = addNode(node, { op: "WriteCamera", inputs: { in: node, cam: node }, knobs: { file } });
  tool.set(node, { writer });
  await execute(writer, framesOf(shown));
}
