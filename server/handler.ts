import type { z } from "zod";
import { compError } from "../comp/problems/place.ts";
import { type Problem, wordedForEditor } from "../comp/problems/problem.ts";
import { problemsIn } from "../engine/base/errors.ts";
import type { Method, ParamsOf, ReplyOf } from "./protocol.ts";

export interface Handler<M extends Method, Context> {
  readonly params: z.ZodType<ParamsOf<M>>;
  run(params: ParamsOf<M>, context: Context): ReplyOf<M> | Promise<ReplyOf<M>>;
}

export type Handlers<Context> = { readonly [M in Method]?: Handler<M, Context> };

/** Validates the params, and runs the method's handler. */
export function dispatch<Context>(
  table: Handlers<Context>,
  method: string,
  params: unknown,
  context: Context,
): unknown {
  if (!Object.hasOwn(table, method)) throw compError(`there is no request named "${method}"`);
  const handler = table[method as Method] as Handler<Method, Context>;
  const parsed = handler.params.safeParse(params);
  if (parsed.success) return handler.run(parsed.data, context);
  const { path, message } = parsed.error.issues[0]!;
  throw compError(`invalid request, at ${[method, ...path].join(".")}: ${message}`);
}

export const problemsOf = (error: unknown): readonly Problem[] => problemsIn(error).map(wordedForEditor);
