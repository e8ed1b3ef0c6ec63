/** The op broke a rule. */
export class Fault extends Error {}

/** The suite lacks something that the op needs, so it can say nothing about it. */
export class Untestable extends Error {}

/** Throws a `Fault` if there is a finding. */
export function refuse(finding: string | undefined, circumstance: string): void {
  if (finding !== undefined) throw new Fault(`${circumstance}, ${finding}`);
}
