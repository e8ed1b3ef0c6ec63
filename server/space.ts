import { z } from "zod";
import { wordedForEditor } from "../comp/problems/problem.ts";
import { disowned, withNodeAppended } from "./engine/appended-node.ts";
import type { EngineHandler } from "./engine/request.ts";
import type {} from "./space-protocol.ts";
import { look } from "./viewer.ts";

export const space: EngineHandler<"space"> = {
  params: z.object({
    node: z.string(),
    frame: z.number(),
    look: look.partial(),
    others: z.array(z.string()),
    handlesOf: z.string().optional(),
    withPicture: z.boolean().optional(),
    known: z.array(z.string()),
  }),
  async run({ node, look: knobs, known, ...options }, { snapshot, signal }) {
    const { project, node: display } = withNodeAppended(snapshot, { op: snapshot.engine.displayOp.name, knobs });
    const held = new Set(known);
    const { arrays, problems, ...things } = await project
      .space(node, { ...options, display, isKnown: (key) => held.has(key), signal })
      .catch((error: unknown) => Promise.reject(disowned(error, display)));
    return {
      ...things,
      problems: problems.map(wordedForEditor),
      arrays: arrays.map(({ key, size, bytes }) => ({ key, size, byteLength: bytes.length })),
      bytes: Buffer.concat(arrays.map(({ bytes }) => bytes)),
    };
  },
};
