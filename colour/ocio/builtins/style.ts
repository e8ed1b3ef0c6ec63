import type { Operations } from "../../operations/operation.ts";

/** By their names in a config. Each function is called once at most, when its style is first needed. */
export type BuiltInStyles = Readonly<Record<string, () => Operations>>;
