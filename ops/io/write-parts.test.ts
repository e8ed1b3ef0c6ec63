import { join } from "node:path";
import { expect, test } from "vitest";
import { pixels, useEngine } from "../../testing/engine.ts";
import { collectWarnings, readerOn } from "../../testing/files.ts";
import { lacks, oiiotool, temporaryFolders } from "../../testing/outside.ts";

const bipack = useEngine();
const folder = temporaryFolders();

const NAMES = ["R", "G", "B", "A", "Z", "diffuse.R", "diffuse.G", "diffuse.B", "N.X", "N.Y", "N.Z"];
/** Tall enough for several strips. Each channel counts up from a number of its own, exactly in half. */
const SOURCE = pixels(
  Object.fromEntries(NAMES.map((name, at) => [name, Array.from({ length: 37 }, (_, step) => at + step / 64)])),
  { format: [300, 1000], box: [0, 0, 300, 1000] },
);

async function write(name, knobs) {
  const file = join(folder(), name);
  const { warnings, onEvent } = collectWarnings();
  const Timed = { op: "AddTimeCode", inputs: { in: "In" } };
  const Out = { op: "Write", inputs: { in: "Timed" }, knobs: { file, ...knobs } };
  await (await bipack.open({ In: SOURCE, Timed, Out })).render({ onEvent });
  return { file, warnings };
}

test.skipIf(lacks("oiiotool")).each(["zips", "piz"])("parts gives each layer a part, with %s", async (compression) => {
  const [{ file }, whole] = [await write("a.exr", { parts: true, compression }), await write("b.exr", {})];
  const info = oiiotool("--info", "-v", "-a", file);
  expect([...info.matchAll(/channel list: (.*)/g)].map(([, list]) => list.replace(/ \(\w+\)/g, ""))).toEqual([
    "R, G, B, A, Z",
    "N.X, N.Y, N.Z",
    "diffuse.R, diffuse.G, diffuse.B",
  ]);
  expect([...info.matchAll(/^ +name: "(.*)"/gm)].map(([, name]) => name)).toEqual(["rgba", "N", "diffuse"]);
  expect(info.match(/smpte:TimeCode: 01:00:00:00/g)).toHaveLength(3);
  const order = ["--ch", NAMES.join()];
  const joined = [0, 1, 2].flatMap((part) => [file, "--subimage", String(part)]);
  expect(oiiotool(...joined, "--chappend", "--chappend", ...order, whole.file, ...order, "--diff")).toContain("PASS");

  const [back, expected] = [await readerOn(bipack)({ file }), await readerOn(bipack)({ file: whole.file })];
  expect([back.roles, back.metadata, back.at(7, 3), back.at(299, 999)]).toEqual([
    expected.roles,
    expected.metadata,
    expected.at(7, 3),
    expected.at(299, 999),
  ]);
});

test("a type without parts warns", async () => {
  expect((await write("a.tga", { parts: true })).warnings).toContainEqual(expect.stringContaining('"parts" is on'));
});
