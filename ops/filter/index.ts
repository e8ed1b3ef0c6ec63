import type { Op } from "bipack/sdk";
import { Blur } from "./blur.ts";

export const filterOps: readonly Op[] = [Blur];
