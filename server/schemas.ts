import { isAbsolute } from "node:path";
import { z } from "zod";
import type { Comp } from "../comp/document/document.ts";
import { isObject } from "../comp/document/json.ts";
import type { Change } from "../comp/history/patch.ts";

const isNode = (value: unknown): boolean => isObject(value) && typeof value.op === "string";

export const path = z.string().refine((text) => isAbsolute(text) && !text.includes("\0"), "expected an absolute path");

/** It becomes a file's name. */
export const editorId = z.string().regex(/^[\w-]{1,64}$/);

/** Only its outline. The engine reports the faults inside, node by node, and a faulty comp can still be saved. */
export const comp = z.custom<Comp>(
  (value) => isObject(value) && isObject(value.nodes) && Object.values(value.nodes).every(isNode),
  "expected a comp",
);

const changes = (accepts: (key: string, value: unknown) => boolean): z.ZodType<Change[]> =>
  z.array(z.custom<Change>((each) => Array.isArray(each) && typeof each[0] === "string" && accepts(each[0], each[1])));

const patch = z.object({
  nodes: changes((_, node) => node === undefined || isNode(node)),
  layout: changes(() => true),
  fields: changes((key) => key !== "nodes"),
});

const state = { revision: z.number(), file: path.nullable(), dirty: z.boolean() };

export const sync = z.union([z.object({ ...state, base: z.number(), patch }), z.object({ ...state, comp })]);

export const watch = z.object({ frame: z.number(), profile: z.boolean() });

export const clientMessage = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("request"), id: z.int(), method: z.string().max(64), params: z.unknown() }),
  z.object({ kind: z.literal("cancel"), id: z.int() }),
]);
