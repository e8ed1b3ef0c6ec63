import type { Format } from "../../../sdk/box.ts";
import { matrices4 } from "../../../sdk/space/matrix4.ts";
import { getComp, getViewedNode, settingsOf, useEngine, useSession } from "../../store/index.ts";
import { Projection } from "../camera.ts";
import { FIRST_EYE } from "./eye.ts";
import { marksOf, type Outlook } from "./marks.ts";
import { viewsThing } from "./mode.ts";
import type { Drawing } from "./raster/drawing.ts";
import { Sight } from "./sight.ts";
import { getSpace } from "./state.ts";
import { backdropOf, surfaceOf } from "./surfaces.ts";
import { minus, plus } from "./vectors.ts";
import { useWorld } from "./world.ts";

/** Of surfaces in the very same place, the later is in front. All their lifts together are this large. */
const ALL_LIFTS = 2e-4;

/** The viewed picture's, as for a render or a tracked plate. A thing in space has none, and takes the comp's. */
export function gateFormat(): Format {
  const image = viewsThing() ? undefined : useEngine.getState().status.get(getViewedNode() ?? "")?.image;
  return image?.format ?? settingsOf(getComp()).format;
}

export function outlookNow(): Outlook {
  const [space, world, format] = [getSpace(), useWorld.getState(), gateFormat()];
  const eye = space.eye ?? FIRST_EYE;
  const camera = world.cameras.find(({ node }) => node === space.through);
  const sight = camera
    ? new Sight(camera, new Projection(space.viewport, format, space.gate))
    : Sight.of(eye, space.viewport);
  const { selection } = useSession.getState();
  return { ...space, through: camera?.node ?? null, world, eye, sight, format, selection };
}

/** `scale` is how many pixels to draw for each CSS pixel. */
export function drawingOf(outlook: Outlook, scale: number): Drawing {
  const { world, sight, viewport } = outlook;
  const [width, height] = [Math.ceil(viewport.width * scale), Math.ceil(viewport.height * scale)];
  const surfaces = (outlook.isWireframe ? [] : world.meshes).map((mesh, index, all) => {
    const [low, high] = world.bounds.get(mesh.positions)!;
    const depth = sight.depthOf(matrices4.apply(mesh.matrix, plus(low, minus(high, low), 0.5)));
    const lift = (ALL_LIFTS * index) / all.length;
    return surfaceOf(mesh, sight, { depth: depth - Math.abs(depth) * lift, lift });
  });
  return {
    width,
    height,
    scale,
    toPixels: matrices4.chain(sight.toPixels, matrices4.scale([width / viewport.width, height / viewport.height, 1])),
    near: sight.near,
    far: sight.camera.far,
    flatSize: sight.isFlat ? outlook.eye.distance : undefined,
    backdrop: world.picture && outlook.through ? backdropOf(world.picture, sight) : undefined,
    surfaces,
    marks: marksOf(outlook),
  };
}
