import { AXIS, CAMERA, SCENE } from "../../../../comp/data/spatial.ts";
import { upstreamOf } from "../../../../comp/document/graph.ts";
import type { Problem } from "../../../../comp/problems/problem.ts";
import type { CameraMoment } from "../../../../sdk/space/cameras.ts";
import type { Matrix4 } from "../../../../sdk/space/matrix4.ts";
import type { Scene } from "../../../../sdk/types/scene.ts";
import type { SpaceOptions } from "../../../api.ts";
import { JobError } from "../../../base/errors.ts";
import { hashOf } from "../../../base/hash.ts";
import { blame } from "../../../bundles/blame.ts";
import { openWire, typeToCastTo } from "../../../describe/data/routes.ts";
import type { Sample } from "../../../describe/data/source.ts";
import { Describer } from "../../../describe/describer.ts";
import { asRecipe } from "../../../graph/image.ts";
import type { Space, SpaceCloud, SpaceMesh } from "../../../space-api.ts";
import { despiteDamage, problemsAt } from "../../failures.ts";
import type { Job } from "../../job.ts";
import { SpaceArrays } from "./arrays.ts";
import { contentsOf } from "./contents.ts";
import { handleSpaceOf } from "./handle-space.ts";

const PICTURE_SIDE = 2048;

/** In pixels. The more textures there are, the smaller each is. */
const textureSide = (count: number): number => (count <= 16 ? 1024 : count <= 64 ? 512 : 256);

/** Two renders may share a card, which is shown once. */
const distinct = <T>(things: readonly T[]): T[] => [...new Map(things.map((each) => [hashOf(each), each])).values()];

async function meshesOf(scenes: readonly Scene[], arrays: SpaceArrays): Promise<SpaceMesh[]> {
  const meshes = scenes.flatMap((scene) => scene.meshes);
  const images = new Set(meshes.map(({ image }) => image).filter(({ channels }) => channels.length > 0));
  const textures = new Map<unknown, string>();
  for (const image of images) textures.set(image, await arrays.texture(asRecipe(image), textureSide(images.size)));
  return meshes.map(({ node, matrix, geometry, image, projection }) => {
    const hash = hashOf(geometry);
    const keyOf = (name: keyof typeof geometry): string => arrays.numbers(hash, name, geometry[name]);
    return {
      node,
      matrix,
      positions: keyOf("positions"),
      uvs: keyOf("uvs"),
      normals: keyOf("normals"),
      triangles: keyOf("triangles"),
      texture: textures.get(image),
      projection: projection && { ...projection, format: image.format },
    };
  });
}

function cloudsOf(scenes: readonly Scene[], arrays: SpaceArrays): Promise<SpaceCloud[]> {
  const clouds = scenes.flatMap((scene) => scene.clouds).filter(({ positions }) => positions.length >= 3);
  return Promise.all(
    clouds.map(async ({ node, matrix, positions, colours }) => ({
      node,
      matrix,
      positions: arrays.numbers(hashOf(positions), "positions", positions),
      colours: colours?.length === positions.length ? await arrays.colours(colours) : undefined,
    })),
  );
}

async function describeSpace(job: Job, viewed: string, options: SpaceOptions): Promise<Space> {
  const { frame, display, others = [], handlesOf, withPicture, isKnown = () => false } = options;
  const { loaded } = job;
  const describer = new Describer(job.context);
  const contents = contentsOf(loaded, viewed, others);
  const needed = new Set(upstreamOf(loaded.comp, [viewed]));
  const errors: unknown[] = [];

  /** One thing's fault leaves the others in view. It is reported only if the viewed node depends on that thing. */
  const attempt = <T>(node: string, work: () => Promise<T>): Promise<T | undefined> =>
    work().catch((error: unknown) => {
      job.checkCancelled();
      if (needed.has(node)) errors.push(blame(error, loaded.ownerOf(node)));
      return undefined;
    });

  async function sampleEach<T>(nodes: readonly string[], type: string, use: (sample: Sample, node: string) => T) {
    const found: T[] = [];
    for (const node of nodes) {
      await attempt(node, async () => {
        const want = await typeToCastTo(describer, node, type, frame);
        const source = await openWire(describer, { start: node, want, frame, reader: node });
        found.push(use(await source.sample(frame), node));
      });
    }
    return found;
  }
  const momentOf = <T>({ value, frame }: Sample): T => value.momentAt(frame) as T;

  const samples = await sampleEach(contents.scenes, SCENE, (sample) => sample);
  const scenes = samples.map(({ value }) => value.copy() as Scene);
  const arrays = new SpaceArrays(job, describer, await describer.prepare(display, frame));
  const image = withPicture ? (await attempt(viewed, () => describer.describe(viewed, frame)))?.image : undefined;
  const things = {
    meshes: distinct(await meshesOf(scenes, arrays)),
    clouds: distinct(await cloudsOf(scenes, arrays)),
    cameras: await sampleEach(contents.cameras, CAMERA, (at, node) => ({ node, ...momentOf<CameraMoment>(at) })),
    axes: await sampleEach(contents.axes, AXIS, (at, node) => ({ node, matrix: momentOf<Matrix4>(at) })),
    picture: image && (await arrays.texture(image.shuffle({ A: null }), PICTURE_SIDE)),
    handleSpace: handlesOf
      ? await attempt(handlesOf, () => handleSpaceOf(describer, handlesOf, samples, frame))
      : undefined,
  };
  const problems: Problem[] = problemsAt(frame, errors);
  return { ...things, problems, arrays: await arrays.compute(isKnown) };
}

export async function space(job: Job, node: string, options: SpaceOptions): Promise<Space> {
  job.loaded.requireNode(node);
  try {
    return await despiteDamage(job, 0, () =>
      describeSpace(job, node, options).catch((error: unknown) =>
        Promise.reject(blame(error, job.loaded.ownerOf(options.display))),
      ),
    );
  } catch (error) {
    throw new JobError(problemsAt(options.frame, [error]));
  }
}
