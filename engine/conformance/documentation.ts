import type { OpDescription } from "../../sdk/catalog.ts";

/** Says what has no `doc`, if anything. Data knobs are invisible, so they need none. */
export function missingDocs(op: OpDescription): string | undefined {
  const knobs = Object.entries(op.knobs).filter(([, knob]) => knob.kind !== "data" && !knob.doc?.trim());
  const missing = [...(op.doc.trim() ? [] : ["the op"]), ...knobs.map(([name]) => `the knob ${name}`)];
  return missing.length > 0 ? `no doc on ${missing.join(", ")}` : undefined;
}
