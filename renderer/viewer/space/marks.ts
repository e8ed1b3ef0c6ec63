// The lines and points of the 3D view, and their colours.
import type { Format } from "../../../sdk/box.ts";
import type { XYZ } from "../../../sdk/knobs.ts";
import { matrices4 } from "../../../sdk/space/matrix4.ts";
import { cornersOf } from "./bounds.ts";
import type { Eye } from "./eye.ts";
import { boxBetween, frustumOf, gridUnder, joined, roofOf } from "./figures.ts";
import type { Colour, Mark } from "./raster/drawing.ts";
import type { Sight } from "./sight.ts";
import type { SpaceState } from "./state.ts";
import { AXES, columnOf, lengthOf, plus, unit } from "./vectors.ts";
import type { World } from "./world.ts";

/** All that decides the 3D view's picture. */
export interface Outlook extends Pick<SpaceState, "viewport" | "through" | "hasGrid" | "isWireframe"> {
  readonly world: World;
  readonly eye: Eye;
  readonly sight: Sight;
  /** The shape of what the cameras see. */
  readonly format: Format;
  readonly selection: ReadonlySet<string>;
}

const SELECTED: Colour = 0xf0a03cff;
const PLAIN: Colour = 0xd8d8d8ff;
const PATH: Colour = 0x5c9ddbff;
const AXIS_COLOURS = [0xf58a82ff, 0x86d18cff, 0x86b1f7ff] as const;
const GRID_COLOURS = { minor: 0xffffff16, major: 0xffffff34, x: 0xf58a8270, z: 0x86b1f770 } as const;
/** In pixels. Cameras and axes keep their size on the screen. */
const CAMERA_LENGTH = 70;
const AXIS_LENGTH = 32;
/** Lines lie over a surface in the same place, and the grid under it. */
const LIFT = 0.003;

const faint = (colour: Colour): Colour => colour - 0xb0;

/** A selected group stands for all that is in it. */
export const isSelected = (selection: ReadonlySet<string>, node: string): boolean =>
  selection.has(node) || (node.includes(".") && isSelected(selection, node.slice(0, node.lastIndexOf("."))));

const lines = (points: readonly XYZ[], colour: Colour, node?: string, lift: number = LIFT): Mark => ({
  kind: "lines",
  matrix: matrices4.identity,
  ends: points.flat(),
  colour,
  node,
  lift,
});

function gridMarks({ eye, hasGrid }: Outlook): Mark[] {
  const grid = hasGrid ? Object.entries(gridUnder(eye)) : [];
  return grid.map(([kind, points]) => lines(points, GRID_COLOURS[kind as keyof typeof GRID_COLOURS], undefined, -LIFT));
}

function cameraMarks({ world, sight, eye, format, through, selection }: Outlook): Mark[] {
  return world.cameras
    .filter(({ node }) => node !== through)
    .flatMap((camera) => {
      const { node, matrix } = camera;
      const scale = lengthOf(columnOf(matrix, 2));
      // A wide lens gets a shorter pyramid, so that its end is no larger.
      const length = CAMERA_LENGTH * Math.min(1, camera.focal / camera.haperture);
      const depth = (length * sight.pixelAt(columnOf(matrix, 3))) / scale;
      const body = [...frustumOf(camera, format, depth), ...roofOf(camera, format, depth)];
      const path = lines(joined(world.paths.get(node) ?? []), PATH, node);
      if (!isSelected(selection, node)) return [path, lines(body, PLAIN, node)];
      const reach = frustumOf(camera, format, Math.min(camera.far, eye.distance / scale));
      return [path, lines(reach, faint(SELECTED)), lines(body, SELECTED, node)];
    });
}

function axisMarks({ world, sight, selection }: Outlook): Mark[] {
  return world.axes.flatMap(({ node, matrix }) => {
    const origin = columnOf(matrix, 3);
    const length = AXIS_LENGTH * sight.pixelAt(origin);
    return AXES.map((axis) => {
      const ends = [-length / 3, length].map((along) => plus(origin, unit(columnOf(matrix, axis)), along));
      return lines(ends, isSelected(selection, node) ? SELECTED : AXIS_COLOURS[axis], node);
    });
  });
}

function meshMarks({ world, selection, isWireframe }: Outlook): Mark[] {
  return world.meshes.flatMap(({ node, matrix, positions, triangles }): Mark[] => {
    const colour = isSelected(selection, node) ? SELECTED : PLAIN;
    if (isWireframe) return [{ kind: "edges", node, matrix, positions, triangles, colour: colour - 0x60, lift: LIFT }];
    return colour === SELECTED ? [lines(boxBetween(cornersOf(world.bounds.get(positions)!, matrix)), colour)] : [];
  });
}

function cloudMarks({ world, selection }: Outlook): Mark[] {
  return world.clouds.map((cloud) => {
    const look = isSelected(selection, cloud.node) ? { colour: SELECTED, colours: undefined } : { colour: PLAIN };
    return { kind: "points", ...cloud, ...look, lift: LIFT };
  });
}

export const marksOf = (outlook: Outlook): Mark[] =>
  [cloudMarks, gridMarks, meshMarks, axisMarks, cameraMarks].flatMap((marks) => marks(outlook));
