import type { Op } from "bipack/sdk";
import { CheckerBoard } from "./checker-board.ts";
import { Constant } from "./constant.ts";

export const imageOps: readonly Op[] = [Constant, CheckerBoard];
