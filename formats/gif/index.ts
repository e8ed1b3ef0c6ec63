import { spells } from "../disk.ts";
import { sharpDecoder } from "../sharp/decoder.ts";

export const gifDecoder = sharpDecoder({
  name: "GIF",
  recognises: (start) => spells(start, "GIF87a") || spells(start, "GIF89a"),
  isAnimated: true,
});
