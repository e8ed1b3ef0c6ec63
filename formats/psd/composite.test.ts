import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { COLOUR_SPACES } from "../../colour/spaces.ts";
import { useEngine } from "../../testing/engine.ts";
import { noise } from "../../testing/exr.ts";
import { near, readerOn } from "../../testing/files.ts";
import { temporaryFolders } from "../../testing/outside.ts";
import { COMPRESSIONS, double, integers, NO_COMPOSITE, psdBytes, unicode, writePsd } from "../../testing/psd.ts";
import { writeProfile } from "../icc/write.ts";

const folder = temporaryFolders();
const engine = useEngine();
const read = readerOn(engine);
const save = (file) => writePsd(join(folder(), "paint.psd"), { size: [1, 1], planes: [1, 1, 1], ...file });
const light = (code) => ((code + 0.055) / 1.055) ** 2.4;

describe.each([8, 16, 32])("at %i bits", (bits) => {
  const [width, height] = [23, 300];
  // Codes that every depth holds exactly, in runs and alone.
  const valueAt = (plane, x, y) => (x > 11 ? y % 256 : Math.floor(noise(x + 31 * plane, y) * 255)) / 255;
  const plane = (index) =>
    Array.from({ length: width * height }, (_, at) => valueAt(index, at % width, (at / width) | 0));

  test.each(COMPRESSIONS.flatMap((compression) => [false, true].map((large) => ({ compression, large }))))(
    "$compression samples arrive as they were stored (PSB: $large)",
    async (storage) => {
      const layers = [{ name: "sky", colours: [3, 4, 5].map(plane), alpha: plane(6) }];
      const file = save({ size: [width, height], planes: [0, 1, 2].map(plane), bits, layers, ...storage });
      const nodes = { In: { op: "Read", knobs: { file, raw: true } } };
      for (const box of [undefined, [5, 40, 17, 211]]) {
        const { region, planes } = await engine.picture(nodes, "In", { box });
        const across = region[2] - region[0];
        for (const [index, name] of ["R", "G", "B", "sky.R", "sky.G", "sky.B", "sky.A"].entries()) {
          const wanted = (at) =>
            valueAt(index, region[0] + (at % across), height - 1 - region[1] - ((at / across) | 0));
          const worst = Math.max(...planes.get(name).map((value, at) => Math.abs(value - wanted(at))));
          expect(worst, name).toBeLessThan(2e-7);
        }
      }
    },
  );

  test("the white that Photoshop puts behind a transparent composite is taken out", async () => {
    const [colour, alpha] = [[1, 0.5, 0], 0.4];
    const planes = [...colour.map((value) => [value * alpha + 1 - alpha, 1]), [alpha, 0]];
    const file = save({ size: [2, 1], planes, bits, transparent: true, layers: [{ name: "a" }] });
    const picture = await read({ file });
    expect(picture.rgba()).toEqual(near([0.4, 0.4 * (bits === 32 ? 0.5 : light(0.5)), 0, 0.4]));
    expect(picture.at(1, 0)).toMatchObject({ R: 0, G: 0, B: 0, A: 0 });
    expect(picture.warnings).toEqual([]);
  });

  test("grey fills R, G and B", async () => {
    const file = save({ mode: 1, bits, planes: [0.2], layers: [{ name: "ink", colours: [0.6], alpha: 0.4 }] });
    expect((await read({ file, raw: true })).rgba()).toEqual(near([0.2, 0.2, 0.2, 1]));
    expect((await read({ file, raw: true, layer: "ink" })).rgba()).toEqual(near([0.6, 0.6, 0.6, 0.4]));
  });
});

test("a composite may have a ZIP stream for each plane", async () => {
  const file = join(folder(), "streams.psd");
  const top = psdBytes({ size: [1, 1], planes: [0, 0, 0], compression: "raw" }).subarray(0, -5);
  writeFileSync(
    file,
    Buffer.concat([top, integers(2, 2), ...[51, 102, 153].map((code) => deflateSync(Buffer.of(code)))]),
  );
  expect((await read({ file, raw: true })).rgba()).toEqual(near([0.2, 0.4, 0.6, 1]));
});

describe("a plane after the colours", () => {
  const titled = (...titles) => ({ 1045: Buffer.concat(titles.map(unicode)) });

  test("with a title is a matte, and leaves the picture solid", async () => {
    const picture = await read({ file: save({ planes: [1, 0.6, 0, 0.2], resources: titled("Alpha 1") }) });
    expect([...picture.rgba(), picture.at(0, 0)["Alpha_1.matte"]]).toEqual(near([1, light(0.6), 0, 1, 0.2]));
  });

  test("keeps its own title when transparency comes before it", async () => {
    const resources = titled("透明部分", "trees");
    const file = save({ planes: [1, 1, 1, 0.4, 0.2], resources, transparent: true, layers: [{ name: "a" }] });
    expect((await read({ file })).at(0, 0)).toMatchObject({
      A: expect.closeTo(0.4),
      "trees.matte": expect.closeTo(0.2),
    });
  });

  test("with no title, as other programs write it, is straight alpha", async () => {
    expect((await read({ file: save({ planes: [1, 0.6, 0, 0.2] }) })).rgba()).toEqual(
      near([0.2, 0.2 * light(0.6), 0, 0.2]),
    );
  });
});

describe("the ICC profile", () => {
  const resources = { 1039: writeProfile({ ...COLOUR_SPACES["Display P3"], name: "Display P3" }, "RGB") };
  const P3_RED = [1.2249, -0.0421, -0.0196];

  test("converts the composite and the layers", async () => {
    const file = save({ planes: [0.6, 0, 0], resources, layers: [{ name: "depth", colours: [0.6, 0, 0] }] });
    for (const layer of ["auto", "depth"]) {
      expect((await read({ file, layer })).rgba()).toEqual(near([...P3_RED.map((value) => value * light(0.6)), 1], 3));
    }
  });

  test("gives floats its primaries, and not its curve", async () => {
    const { rgba } = await read({ file: save({ planes: [4, 0, 0], resources, bits: 32 }) });
    expect(rgba()).toEqual(near([...P3_RED.map((value) => value * 4), 1], 2));
  });

  test("warns if it is damaged", async () => {
    const { warnings } = await read({ file: save({ resources: { 1039: Buffer.alloc(200) } }) });
    expect(warnings).toEqual([expect.stringContaining("its ICC profile is damaged")]);
  });
});

test("the pixel aspect is followed", async () => {
  const file = save({ resources: { 1064: Buffer.concat([integers(4, 2), double(2)]) } });
  expect((await read({ file })).format.pixelAspect).toBe(2);
});

describe("without Maximize Compatibility", () => {
  const ground = { name: "ground", colours: [1, 0, 0] };
  const stack = (...layers) => save({ resources: NO_COMPOSITE, layers });

  test("the composite is made from the visible layers, blended in the file's values", async () => {
    const blue = { name: "blue", colours: [0, 0, 1], alpha: 0.4 };
    const file = stack(ground, blue, { name: "off", colours: [1, 1, 1], hidden: true, blend: "mul " });
    const { rgba, warnings } = await read({ file });
    expect(rgba()).toEqual(near([light(0.6), 0, light(0.4), 1]));
    expect(warnings).toEqual([]);
  });

  test("a group fades as one, and a clipped layer adds no alpha", async () => {
    const group = { name: "g", opacity: 0.4, children: [ground, { name: "green", colours: [0, 1, 0] }] };
    const file = stack(group, { name: "blue", colours: [0, 0, 1], alpha: 0.2, clipped: true });
    expect((await read({ file, raw: true })).rgba()).toEqual(near([0, 0.8, 0.2, 0.4]));
  });

  test("what only Photoshop can draw is an error for the composite, while the layers still read", async () => {
    const file = stack(ground, { name: "shade", colours: [0.2, 0.2, 0.2], blend: "mul " });
    await expect(read({ file })).rejects.toThrow(/paint\.psd: .*Maximize Compatibility.*"shade" \(multiply\)/);
    expect((await read({ file, layer: "ground" })).rgba()).toEqual([1, 0, 0, 1]);
  });
});

describe("a file that cannot be read", () => {
  const readBytes = (bytes) => {
    const file = join(folder(), "bad.psd");
    writeFileSync(file, bytes);
    return read({ file });
  };
  const small = { size: [7, 2], planes: [0.2, 0.4, 0.6] };

  test.each(Object.entries({ Bitmap: 0, Indexed: 2, CMYK: 4, Multichannel: 7, Duotone: 8, Lab: 9 }))(
    "in %s mode is refused by name",
    (name, mode) => expect(readBytes(psdBytes({ ...small, mode }))).rejects.toThrow(`a Photoshop file in ${name} mode`),
  );

  test.each(COMPRESSIONS)("is an error wherever it is cut off (%s)", async (compression) => {
    const bytes = psdBytes({ ...small, compression, bits: 16, layers: [{ name: "a", colours: [1, 1, 1] }] });
    for (let length = bytes.length - 1; length >= 4; length -= 7) {
      await expect(readBytes(bytes.subarray(0, length)), `at ${length}`).rejects.toThrow(
        /bad\.psd: .*(cut off|damaged)/,
      );
    }
  });

  test("is an error if a row's runs fall short", async () => {
    const bytes = psdBytes(small);
    // The last run is two of a kind. This makes it none.
    bytes[bytes.length - 2] = 128;
    await expect(readBytes(bytes)).rejects.toThrow("damaged");
  });

  test("is refused by its header if a mask is too large", async () => {
    const layers = [{ name: "a", colours: [1, 1, 1], mask: { bounds: [3, 3, 4, 4], samples: 1 } }];
    const bytes = psdBytes({ ...small, compression: "zip", layers });
    integers(4, 0, 0, 29_000, 29_000).copy(bytes, bytes.indexOf(integers(4, 3, 3, 4, 4)));
    await expect(readBytes(bytes)).rejects.toThrow("it is too large: 29000 × 29000 pixels");
  });

  test("is refused by its header if it is too large", async () => {
    const bytes = psdBytes({ ...small, large: true });
    bytes.writeUInt32BE(300_000, 18);
    await expect(readBytes(bytes)).rejects.toThrow("it is too large: 300000 × 2 pixels");
  });
});
