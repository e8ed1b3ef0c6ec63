/**
 * The knobs and ports of each built-in op. The build replaces this file's declarations with those that
 * scripts/build-op-types.ts derives from the ops themselves.
 */
export interface BuiltInOps {
  readonly [op: string]: { readonly knobs: Record<string, unknown>; readonly ports: string };
}
