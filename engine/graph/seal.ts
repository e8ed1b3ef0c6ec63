import type { AnyStage } from "../../sdk/value-stage.ts";
import { hashOf } from "../base/hash.ts";
import type { CodeReference, Owner } from "../bundles/bundle.ts";
import { type Channel, type Pixels, type Step, stepsOf } from "./steps.ts";

/** What sealing must know of the node that built the steps. */
export interface Sealer {
  readonly owner: Owner;
  /** What the node's stages depend on besides their params and inputs: the identities of its files. */
  readonly salt: unknown;
  findCode(stage: AnyStage): CodeReference;
}

/** A channel as plain data for a hash. Its step must be sealed. */
export const hashableChannel = ({ step, name, value, box }: Channel): unknown => [
  step ? step.hash + name : value,
  box.join(),
];

function hashStep(step: Step, sealer: Sealer): string {
  if (step.kind === "pixel") {
    const uniforms = step.program.uniforms.map((slot) => step.uniforms[slot]);
    return hashOf(step.program.hash, uniforms, step.tables, step.inputs.map(hashableChannel), step.box, step.pixelSize);
  }
  step.code = sealer.findCode(step.stage);
  const inputs = [...step.inputs].map(([name, { box, sources }]) => [
    name,
    box,
    [...sources].map(([channel, source]) => [channel, hashableChannel(source)]),
  ]);
  const { bundle, key } = step.code;
  const values = [...step.values].map(([name, { hash }]) => [name, hash]);
  const cut = step.kind === "stage" ? step.rows : step.followsOutput;
  return hashOf(bundle?.hash, key, sealer.salt, step.params, values, inputs, step.box, step.channels, cut);
}

/**
 * Hashes the steps that a node has just built, and makes the node their owner. Sealing comes after the node's hooks
 * have run, so that an image need not know which node holds it.
 */
export function seal(pixels: Pixels, sealer: Sealer): void {
  const isNew = (step: Step): boolean => step.owner === undefined;
  const fresh = new Set<Step>(stepsOf(pixels.sources.values()).filter(isNew));
  for (const step of fresh) for (const above of step.upstream) if (isNew(above)) fresh.add(above);

  for (const step of [...fresh].sort((a, b) => a.depth - b.depth)) {
    step.hash = hashStep(step, sealer);
    step.owner = sealer.owner;
  }
}
