import type { Op } from "bipack/sdk";
import { AddChannels } from "./add-channels.ts";
import { Copy } from "./copy.ts";
import { Remove } from "./remove.ts";
import { Shuffle } from "./shuffle.ts";

export const channelOps: readonly Op[] = [Shuffle, Copy, Remove, AddChannels];
