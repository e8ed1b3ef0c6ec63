import type { Op } from "bipack/sdk";
import { Dot } from "./dot.ts";
import { Group, Input, Output } from "./group.ts";
import { NoOp } from "./no-op.ts";

export const otherOps: readonly Op[] = [Dot, NoOp, Group, Input, Output];
