import { z } from "zod";
import { type CompNode, nodeAt } from "../comp/document/document.ts";
import { compError } from "../comp/problems/place.ts";
import type { Picture } from "../engine/api.ts";
import type { EngineHandler } from "./engine/request.ts";
import { disowned } from "./viewer.ts";
import type { PickedObject } from "./viewer-protocol.ts";

/** The server knows no op's rules, so it asks an internal op: first for the id, and then for the list with it toggled. */
export const pickObject: EngineHandler<"pickObject"> = {
  params: z.object({
    node: z.string(),
    frame: z.number(),
    at: z.tuple([z.int(), z.int()]),
    layer: z.string(),
    list: z.string(),
  }),
  async run({ node, frame, at: [x, y], layer, list }, { snapshot, signal }) {
    const { comp } = snapshot;
    if (!nodeAt(comp, node)) throw compError(`the comp has no node named "${node}"`);
    let name = "_CryptomattePick";
    while (nodeAt(comp, name)) name += "_";

    function ask(id: number): Promise<Picture> {
      const picker: CompNode = { op: "CryptomattePick", inputs: { in: node }, knobs: { layer, matteList: list, id } };
      return snapshot
        .open({ ...comp, nodes: { ...comp.nodes, [name]: picker } })
        .picture(name, { frame, box: [x, y, x + 1, y + 1], channels: ["R"], signal })
        .catch((error: unknown) => Promise.reject(disowned(error, name)));
    }

    const id = (await ask(0)).planes.get("R")?.[0];
    return id && Number.isFinite(id) ? ((await ask(id)).metadata.picked as PickedObject) : null;
  },
};
