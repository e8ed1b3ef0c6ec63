import { expect, test } from "vitest";
import { readPaths, tracksOf } from "./model.ts";
import { withoutPath, withPathRenamed } from "./stored-paths.ts";

const path = (name, x) => ({ name, points: [{ frame: 1, at: [x, 0], error: 0 }] });
const stored = { digest: "d", value: { tracks: [path("a", 10), path("b", 50)] } };

test("a path follows its track through renames, and remembers the name that it was tracked under", () => {
  const swapped = withPathRenamed(withPathRenamed(withPathRenamed(stored, "a", "x"), "b", "a"), "x", "b");
  expect(swapped).toEqual({
    digest: "d",
    value: { tracks: [path("b", 10), path("a", 50)] },
    renamed: { a: "b", b: "a" },
  });
  expect(withPathRenamed(withPathRenamed(stored, "a", "x"), "x", "a")).toEqual(stored);
});

test("a name is never given the path of a deleted track", () => {
  expect(withoutPath(withPathRenamed(stored, "a", "x"), "x")).toEqual({
    digest: "d",
    value: { tracks: [path("b", 50)] },
  });
  expect(withPathRenamed(stored, "untracked", "b").value.tracks).toEqual([path("a", 10)]);
  expect(withoutPath(null, "a")).toBeNull();

  const typedIn = [
    { name: "a", frame: 1, at: [12, 0] },
    { name: "b", frame: 1, at: [90, 0] },
  ];
  const shown = tracksOf(typedIn, readPaths({ value: stored.value, frames: [1] }));
  expect(shown.map(({ path }) => path !== undefined)).toEqual([true, false]);
});
