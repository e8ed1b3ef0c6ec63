import type { CompNode } from "../comp/document/document.ts";

/** A node whose one input is `source`. */
export const through = (op: string, source: string, knobs: CompNode["knobs"] = {}): CompNode => ({
  op,
  inputs: { in: source },
  knobs,
});
