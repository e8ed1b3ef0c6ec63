import type { Op } from "bipack/sdk";
import { Read } from "./read.ts";
import { Write } from "./write.ts";

export const ioOps: readonly Op[] = [Read, Write];
