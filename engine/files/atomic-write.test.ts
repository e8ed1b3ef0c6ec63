import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolders } from "../../testing/outside.ts";
import { writeAtomically } from "./atomic-write.ts";

const folder = temporaryFolders();

test.each([["né"], [Buffer.from("né")], [[Buffer.from("n"), Buffer.from("é")]]])("%j is written", async (content) => {
  const file = join(folder(), "a.csv");
  await writeAtomically(file, content);
  expect(readFileSync(file, "utf8")).toBe("né");
});

test("an empty path is named as the cause", async () => {
  await expect(writeAtomically("", [])).rejects.toThrow("no file to write is set");
});
