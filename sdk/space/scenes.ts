import type { Image } from "../image.ts";
import type { Mesh, Projection, Scene } from "../types/scene.ts";
import { geometry } from "./geometry.ts";
import { type Matrix4, matrices4 } from "./matrix4.ts";

/** A projection travels as metadata, so it passes through a Grade or a FrameHold on its way to a mesh. */
const PROJECTION_KEY = "scene/projection";

/** The same pixels, marked so that `mesh` projects them. */
const project = (image: Image, projection: Projection): Image =>
  image.with({ metadata: { ...image.metadata, [PROJECTION_KEY]: projection } });

/** A mesh that shows an image: projected if `project` has marked it, and otherwise by the geometry's `uvs`. */
function mesh(parts: Omit<Mesh, "projection">): Mesh {
  const mark = parts.image.metadata[PROJECTION_KEY];
  return typeof mark === "object" && mark !== null ? { ...parts, projection: mark as Projection } : parts;
}

/** Projections stay where they are, so a mesh moves through them. */
function move({ meshes, clouds }: Scene, by: Matrix4): Scene {
  const moved = <T extends { readonly matrix: Matrix4 }>(thing: T): T => ({
    ...thing,
    matrix: matrices4.chain(thing.matrix, by),
  });
  return { meshes: meshes.map(moved), clouds: clouds.map(moved) };
}

export const scenes = { geometry, mesh, project, move };
