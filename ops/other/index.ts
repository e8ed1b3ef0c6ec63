import type { Op } from "bipack/sdk";
import { Dot } from "./dot.ts";
import { NoOp } from "./no-op.ts";

export const otherOps: readonly Op[] = [Dot, NoOp];
