import { defineOp, port, Scene as SceneData } from "bipack/sdk";

export const Scene = defineOp({
  name: "Scene",
  doc: "Joins several scenes into one. Of surfaces that lie in the very same place, the later input's is in front.",
  inputs: { in: port.dataList(SceneData, { doc: "Cards, other geometry and point clouds." }) },
  derive: {
    type: SceneData,
    async at({ inputs, frame }): Promise<SceneData> {
      const parts = await Promise.all(inputs.in.flatMap((input) => input?.at(frame) ?? []));
      return { meshes: parts.flatMap(({ meshes }) => meshes), clouds: parts.flatMap(({ clouds }) => clouds) };
    },
  },
});
