import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { CompNode, StoredSettings } from "../comp/document/document.ts";
import type { CameraMoment } from "../sdk/space/cameras.ts";
import { matrices4 } from "../sdk/space/matrix4.ts";
import type { Camera } from "../sdk/types/camera.ts";
import type { Scene } from "../sdk/types/scene.ts";
import { type TestEngine, useEngine } from "./engine.ts";
import { collectWarnings } from "./files.ts";
import { temporaryFolders } from "./outside.ts";

type Knobs = CompNode["knobs"];

export interface SceneFiles extends TestEngine {
  /** Writes files into a new folder, and gives the path of the first. */
  save(files: Readonly<Record<string, string | Uint8Array>>): string;
  cameraAt(knobs: Knobs, frame?: number, settings?: StoredSettings): Promise<CameraMoment>;
  /** The corners of each triangle of a ReadGeo: x, y and z in the world, then u and v. */
  trianglesAt(knobs: Knobs, frame?: number): Promise<number[][][]>;
  warningsOf(node: CompNode, frame?: number, settings?: StoredSettings): Promise<string[]>;
}

/** Call it at the top of a test file. */
export function useSceneFiles(): SceneFiles {
  const [engine, newFolder] = [useEngine({ threads: 1 }), temporaryFolders()];
  return {
    ...engine,
    save(files): string {
      const folder = newFolder();
      for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
      return join(folder, Object.keys(files)[0]!);
    },
    async cameraAt(knobs, frame = 1, settings = {}): Promise<CameraMoment> {
      const project = await engine.open({ Eye: { op: "Camera", knobs } }, { settings });
      const { frames } = (await project.data("Eye", "bipack.Camera", { frame })) as Camera;
      return frames.find((each) => each.frame === frame)!;
    },
    async trianglesAt(knobs, frame = 1): Promise<number[][][]> {
      const project = await engine.open({ Set: { op: "ReadGeo", knobs } });
      const { meshes } = (await project.inspect("Set", { as: "bipack.Scene", frame })).value as Scene;
      return meshes.flatMap(({ matrix, geometry: { positions, uvs, triangles } }) => {
        const corners = Array.from(triangles, (at) => [
          ...matrices4.apply(matrix, [positions[3 * at]!, positions[3 * at + 1]!, positions[3 * at + 2]!]),
          ...uvs.slice(2 * at, 2 * at + 2),
        ]);
        return Array.from({ length: corners.length / 3 }, (_, at) => corners.slice(3 * at, 3 * at + 3));
      });
    },
    async warningsOf(node, frame = 1, settings = {}): Promise<string[]> {
      const { warnings, onEvent } = collectWarnings();
      const as = node.op === "Camera" ? "bipack.Camera" : "bipack.Scene";
      await (await engine.open({ Node: node }, { settings })).inspect("Node", { as, frame, onEvent });
      return warnings;
    },
  };
}

/** A matrix's move, and then the way that a camera with it looks. */
export const placeAndAim = ({ matrix: m }: CameraMoment): number[] => [m[3]!, m[7]!, m[11]!, -m[2]!, -m[6]!, -m[10]!];

/** Twice the area of a triangle as seen from +z: positive if it turns anticlockwise. */
export const turnOf = ([a, b, c]: readonly number[][]): number =>
  (b![0]! - a![0]!) * (c![1]! - a![1]!) - (b![1]! - a![1]!) * (c![0]! - a![0]!);
