import type { Op } from "bipack/sdk";
import { Merge } from "./merge.ts";
import { Premult } from "./premult.ts";
import { Switch } from "./switch.ts";
import { Unpremult } from "./unpremult.ts";

export const mergeOps: readonly Op[] = [Merge, Premult, Unpremult, Switch];
