import { isAbsolute } from "node:path";
import { z } from "zod";
import type { Comp } from "../comp/document/document.ts";
import { isObject } from "../comp/document/json.ts";
import type { Delta } from "../comp/history/delta.ts";

const isNode = (value: unknown): boolean => isObject(value) && typeof value.op === "string";

export const path = z.string().refine((text) => isAbsolute(text) && !text.includes("\0"), "expected an absolute path");

/** It becomes a file's name. */
export const editorId = z.string().regex(/^[\w-]{1,64}$/);

/** Only its outline. The engine reports the faults inside, node by node, and a faulty comp can still be saved. */
export const comp = z.custom<Comp>(
  (value) => isObject(value) && isObject(value.nodes) && Object.values(value.nodes).every(isNode),
  "expected a comp",
);

/** Only its outline. It is checked as it is applied. */
const delta = z.custom<Delta>(isObject, "expected a delta");

const state = { revision: z.number(), file: path.nullable(), dirty: z.boolean() };

export const sync = z.union([z.object({ ...state, base: z.number(), delta }), z.object({ ...state, comp })]);

export const watch = z.object({ frame: z.number(), profile: z.boolean() });

export const clientMessage = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("request"), id: z.int(), method: z.string().max(64), params: z.unknown() }),
  z.object({ kind: z.literal("cancel"), id: z.int() }),
]);
