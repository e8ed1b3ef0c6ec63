import { z } from "zod";
import type { Image } from "../image.ts";

/** For a field that holds an image, in data that `derive.at` gives. Such data cannot be stored in a comp. */
export const imageSchema: z.ZodType<Image> = z.custom<Image>(
  (value) => typeof (value as Image | null | undefined)?.withPreview === "function",
  "expected an image",
);
