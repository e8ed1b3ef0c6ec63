/** The op broke a rule. */
export class CheckFailure extends Error {}

/** The suite lacks something that the op needs, so it can say nothing about it. */
export class Untestable extends Error {}

/** Throws a `CheckFailure` if there is a finding. */
export function refuse(finding: string | undefined, circumstance: string): void {
  if (finding !== undefined) throw new CheckFailure(`${circumstance}, ${finding}`);
}
