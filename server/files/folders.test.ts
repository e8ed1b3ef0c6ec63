import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolders } from "../../testing/outside.ts";
import { foldPaths, listFolder } from "./folders.ts";
import { foldNames } from "./sequences.ts";

const folders = temporaryFolders();

test.each([
  ["a.1001.exr a.1002.exr a.1004.exr", "a.####.exr"],
  ["a_9.png a_10.png a_100.png", "a_#.png"],
  ["a.0998.exr a.0999.exr a.1.exr a.2.exr", "a.#.exr a.####.exr"],
  ["a.-001.exr a.0000.exr", "a.####.exr"],
  ["a-01.exr a-02.exr", "a-##.exr"],
  ["0001.jp2 0002.jp2", "####.jp2"],
  ["s_v2.1.exr s_v2.2.exr s_v3.1.exr", "s_v2.#.exr s_v3.1.exr"],
  ["s_v001.exr s_v002.exr", "s_v001.exr s_v002.exr"],
  ["take1.mov take2.mov c1.bipack c2.bipack", "take1.mov take2.mov c1.bipack c2.bipack"],
])("%s folds to %s", (names, folded) => {
  expect(
    foldNames(names.split(" "))
      .map(({ name }) => name)
      .join(" "),
  ).toBe(folded);
});

test("a listing and a drop fold sequences", async () => {
  const shot = folders();
  const plates = join(shot, "plates");
  mkdirSync(join(plates, "old"), { recursive: true });
  for (const name of ["a.01.exr", "a.02.exr", "a.03.exr", "a.07.exr", "still.png", ".hidden"])
    writeFileSync(join(plates, name), "xy");

  expect(await listFolder(plates, true)).toMatchObject({
    parent: shot,
    entries: [
      { kind: "folder", name: "old" },
      { kind: "sequence", path: join(plates, "a.##.exr"), frames: "1-3,7" },
      { kind: "file", name: "still.png", bytes: 2 },
    ],
  });
  expect((await listFolder(plates, false)).entries).toHaveLength(6);
  await expect(listFolder(join(shot, "gone"), true)).rejects.toThrow("gone");

  const dropped = [join(plates, "a.02.exr"), join(plates, "a.03.exr")];
  expect(await foldPaths(dropped, join(shot, "s.bipack"), [".exr"])).toEqual([
    { file: "plates/a.##.exr", range: [1, 7] },
  ]);
  expect(await foldPaths([join(plates, "a.%02d.exr")], null, [])).toMatchObject([{ file: join(plates, "a.##.exr") }]);
  writeFileSync(join(plates, "notes.txt"), "xy");
  expect(await foldPaths([plates], null, [".exr", ".png", ".jpg"])).toMatchObject([
    { file: join(plates, "a.##.exr") },
    { file: join(plates, "still.png") },
  ]);
});
