/** Whether tests must be skipped for want of these. It says what is missing, and under CI fails instead. */
export function isMissing(missing: readonly string[]): boolean {
  if (missing.length === 0) return false;
  if (process.env.CI) throw new Error(`These tests need: ${missing.join(", ")}`);
  console.warn(`Skipping tests that need: ${missing.join(", ")}`);
  return true;
}
