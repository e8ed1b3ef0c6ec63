import fc from "fast-check";
import sharp from "sharp";
import { expect, test } from "vitest";
import { namedSpace } from "../colour/spaces.ts";
import { readColourTag as readAvifTag, withTags } from "./avif/tags.ts";
import { readProfile } from "./icc/read.ts";
import { chunk, integers, SIGNATURE } from "./png/chunks.ts";
import { readColourTag } from "./png/colour-tags.ts";
import { Unreadable } from "./source.ts";

const red = () => sharp({ create: { width: 1, height: 1, channels: 3, background: "red" } });

const allFinite = (value) =>
  typeof value === "number"
    ? Number.isFinite(value)
    : typeof value !== "object" || Object.values(value ?? {}).every(allFinite);

/** Each result must be a fault or finite numbers, since a NaN in a curve would spoil every pixel. */
function fuzz(original, parse) {
  const edit = fc.tuple(fc.nat(original.length - 1), fc.oneof(fc.constantFrom(0, 127, 128, 255), fc.nat(255)));
  const length = fc.oneof(fc.constant(original.length), fc.nat(original.length));
  const property = fc.property(fc.array(edit, { maxLength: 6 }), length, (edits, kept) => {
    const bytes = Buffer.from(original);
    for (const [at, value] of edits) bytes[at] = value;
    expect(allFinite(parse(bytes.subarray(0, kept)))).toBe(true);
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
}

test.each(["srgb", "p3"])("the ICC profile %s, cut off or altered", async (name) => {
  const { icc } = await sharp(await red().withIccProfile(name).png().toBuffer()).metadata();
  fuzz(icc, (bytes) => readProfile(bytes, "RGB"));
});

test.each([
  [
    chunk("gAMA", integers(55_556)),
    chunk("cHRM", integers(31_270, 32_900, 68_000, 32_000, 26_500, 69_000, 15_000, 6000)),
  ],
  [chunk("cICP", Uint8Array.of(9, 16, 0, 1))],
])("PNG's colour tags, cut off or altered (%#)", (...chunks) => {
  fuzz(Buffer.concat([Buffer.from(SIGNATURE, "latin1"), ...chunks]), (bytes) =>
    readColourTag(bytes, { layout: { bits: 8 } }),
  );
});

test("AVIF's boxes, cut off or altered", async () => {
  const request = { format: { pixelAspect: 2 }, colour: namedSpace("Rec.2100 PQ", {}) };
  fuzz(withTags(await red().avif().toBuffer(), request), (bytes) => {
    try {
      return readAvifTag(bytes, {});
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
    }
  });
});
