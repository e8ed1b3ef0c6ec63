import type { BuiltInOps } from "./built-in-ops.ts";

export type OpName = keyof BuiltInOps & string;

/** A plugin's op, or one that is not known until the script runs, may have any knob and port. */
export type KnobsOf<Op> = Op extends OpName ? BuiltInOps[Op]["knobs"] : Record<string, unknown>;
export type KnobOf<Op> = keyof KnobsOf<Op> & string;
export type PortOf<Op> = Op extends OpName ? BuiltInOps[Op]["ports"] : string;
