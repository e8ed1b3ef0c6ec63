import { takeSheet } from "./sheet.ts";

/** The key example's plate, empty screen, matte and result, side by side. */
export const takeKeying = (): Promise<void> =>
  takeSheet("keying.webp", {
    example: "key",
    steps: ["GreenScreen", "EmptyScreen", "Matte", "Over"],
    more: { Matte: { op: "Shuffle", inputs: { in: "Key" }, knobs: { map: { R: "A", G: "A", B: "A" } } } },
    box: [250, 140, 770, 700],
    format: [1580, 428],
  });
