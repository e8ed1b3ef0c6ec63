import type { Op } from "bipack/sdk";
import { AddTimeCode } from "./add-time-code.ts";
import { CopyMetaData } from "./copy-meta-data.ts";
import { ModifyMetaData } from "./modify-meta-data.ts";

export const metadataOps: readonly Op[] = [ModifyMetaData, CopyMetaData, AddTimeCode];
