import { decodeData, encodeData } from "../../comp/data/stored.ts";
import type { Op } from "../../sdk/op.ts";
import type { QueryOptions } from "../../sdk/ui/index.ts";
import { request } from "../connection/index.ts";
import { frameOf } from "../viewer/mapping/index.tsx";

/** Any name makes a function, since only the engine knows which queries it can answer for a node. */
export function queriesOf<Asked extends Op>(
  node: string,
  options: QueryOptions = {},
): NonNullable<Asked["queryTypes"]> {
  const ask = async (query: string, argument: unknown): Promise<unknown> => {
    const { frame = frameOf(node), signal } = options;
    return decodeData(await request("query", { node, frame, query, argument: encodeData(argument) }, { signal }));
  };
  // With a `then`, it would be taken for a promise.
  const get = (_: object, name: string | symbol): unknown =>
    typeof name === "string" && name !== "then" ? (argument: unknown) => ask(name, argument) : undefined;
  return new Proxy({}, { get });
}
