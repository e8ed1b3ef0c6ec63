import { type Geometry, type Image, matrices4, type Placement, port, type Scene, scenes } from "bipack/sdk";

export const surfacePorts = { img: port.image({ doc: "The image that it shows, or a Project3D." }) };

interface SurfaceContext {
  readonly node: string;
  readonly knobs: Placement;
  readonly inputs: { readonly img: Image };
}

/** The scene of a node that puts its `img` on some geometry, and places that by its knobs. */
export function surface({ node, knobs, inputs }: SurfaceContext, geometry: Geometry): Scene {
  return { meshes: [scenes.mesh({ node, geometry, matrix: matrices4.compose(knobs), image: inputs.img })], clouds: [] };
}
