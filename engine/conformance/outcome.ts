/** The op broke a rule. */
export class CheckFailure extends Error {}

/** The suite lacks something that the op needs, so it can say nothing about it. */
export class Untestable extends Error {}

/** Throws a `CheckFailure` if a comparison found a difference. `circumstance` starts the message. */
export function failOn(finding: string | undefined, circumstance: string): void {
  if (finding !== undefined) throw new CheckFailure(`${circumstance}, ${finding}`);
}
