// Requests that the display op answers, since the server itself knows nothing of file types.
import { z } from "zod";
import type { CompNode } from "../../comp/document/document.ts";
import { readSettings } from "../../comp/settings/settings.ts";
import type { AskOptions, JobEvent } from "../../engine/api.ts";
import type { ReplyOf } from "../protocol.ts";
import { disowned, withNodeAppended } from "./appended-node.ts";
import type { EngineHandler, RequestContext } from "./request.ts";

function askDisplay<Query extends "metadata" | "sound">(
  { snapshot, signal }: RequestContext,
  fields: Pick<CompNode, "inputs" | "knobs">,
  [query, argument]: readonly [Query, unknown],
  options: AskOptions,
): Promise<ReplyOf<Query>> {
  const { project, node } = withNodeAppended(snapshot, { op: snapshot.engine.displayOp.name, ...fields });
  return project
    .query(node, query, argument, { ...options, signal })
    .catch((error: unknown) => Promise.reject(disowned(error, node))) as Promise<ReplyOf<Query>>;
}

export const metadata: EngineHandler<"metadata"> = {
  params: z.object({ node: z.string(), frame: z.number() }),
  run: ({ node, frame }, context) => askDisplay(context, { inputs: { in: node } }, ["metadata", null], { frame }),
};

export const sound: EngineHandler<"sound"> = {
  params: z.object({ known: z.string().optional() }),
  async run({ known }, context) {
    const { audio, audioOffset } = readSettings(context.snapshot.comp).sound;
    const warnings: string[] = [];
    const onEvent = (event: JobEvent): void => void (event.event === "warning" && warnings.push(event.message));
    const knobs = { audio, audio_offset: audioOffset };
    return { ...(await askDisplay(context, { knobs }, ["sound", known], { onEvent })), warnings };
  },
};
