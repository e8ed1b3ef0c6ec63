import { expect, test } from "vitest";
import { catalog, compOf, lens, MOTION, TRACKS } from "../../testing/catalog.ts";
import { describeProblem } from "../problems/problem.ts";
import { checkWire, providedTypes, resolveCast } from "./casting.ts";

const animated = { expr: "frame % 2" };
const switchOf = (which, in1) => ({ op: "Switch", inputs: { in0: "Tracker", in1 }, knobs: { which } });
const comp = compOf({
  Tracker: { op: "Tracker" },
  Twins: { op: "TwinTracker" },
  Solver: { op: "Solver" },
  Transform: { op: "Transform", inputs: { in: "Tracker" } },
  Off: { op: "Transform", inputs: { in: "Tracker" }, knobs: { disable: true } },
  Grade: { op: "Knobs", inputs: { in: "Tracker" } },
  Dot: { op: "Dot", inputs: { in: "Off" } },
  Loose: { op: "Dot" },
  Loop: { op: "Dot", inputs: { in: "Loop" } },
  Fixed: switchOf(0, "Grade"),
  Either: switchOf(animated, "Transform"),
  Sometimes: switchOf(animated, "Grade"),
  Absent: { op: "Solve", bundle: "elsewhere" },
  Move: { op: "MatchMove" },
  ...Object.fromEntries(["Lens1", "Lens2", "Lens3"].map((op) => [op, { op, bundle: "studio" }])),
});
const cast = (...args) => resolveCast(comp, catalog, ...args);
const viaCast = { ok: true, node: "Tracker", knob: "tracks", offered: TRACKS, cast: catalog.casts[0] };

test("a node offers its own data, derived data, or a cast, in that order", () => {
  expect(cast("Solver", MOTION)).toEqual({ ok: true, node: "Solver", knob: "motion", offered: MOTION });
  expect(cast("Transform", MOTION)).toEqual({ ok: true, node: "Transform", offered: MOTION });
  expect(cast("Tracker", MOTION)).toEqual(viaCast);
});

test.each(["Dot", "Off", "Fixed", "Either"])("%s passes data on", (node) => {
  expect(cast(node, MOTION)).toEqual(viaCast);
});

test.each([
  ["Grade", "Grade offers only an image"],
  ["Sometimes", "Grade offers only an image"],
  ["Loose", "Loose has no input"],
  ["Loop", "cycle"],
  ["Twins", /knob left.*knob right/],
])("%s is refused", (node, reason) => expect(cast(node, MOTION).reason).toMatch(reason));

test("the engine decides at a frame", () => {
  expect(cast("Sometimes", MOTION, () => 0)).toEqual(viaCast);
  expect(cast("Either", MOTION, () => 1).node).toBe("Transform");
  expect(cast("Either", MOTION, () => 2).ok).toBe(false);
  expect(cast("Grade", MOTION, undefined, (node) => node === "Grade")).toEqual(viaCast);
});

test("versions go up as far as migrations reach, and never down", () => {
  expect(cast("Lens2", lens(3)).offered).toEqual(lens(2));
  expect(cast("Lens1", lens(3)).reason).toContain("no migration to version 3");
  expect(cast("Lens3", lens(2)).reason).toContain("newer than version 2");
});

test("two casts that tie are refused, naming both bundles", () => {
  const rivals = { ...catalog, casts: [...catalog.casts, { from: TRACKS, to: MOTION, bundle: "studio" }] };
  expect(resolveCast(comp, rivals, "Tracker", MOTION).reason).toMatch(/"core".*"studio"/);
});

test("providedTypes", () => {
  expect(providedTypes(comp, catalog, "Dot")).toEqual(["test.Motion", "test.Tracks"]);
  expect(providedTypes(comp, catalog, "Lens1")).toEqual(["test.Lens"]);
  expect(providedTypes(comp, catalog, "Grade")).toEqual([]);
});

test("checkWire", () => {
  expect(describeProblem(checkWire(comp, catalog, "Lens1", "Move", "motion"))).toBe(
    "Move, input motion: wants test.Motion, which Lens1 cannot give: Lens1 offers test.Lens",
  );
  expect(checkWire(comp, catalog, "Dot", "Move", "motion")).toBeUndefined();
  expect(checkWire(comp, catalog, "Lens1", "Move", "in")).toBeUndefined();
  expect(checkWire(comp, catalog, "Dot", "Tracker", "in").message).toContain("cycle");
});

test("a wire from a placeholder stands", () => {
  expect(cast("Absent", MOTION)).toMatchObject({ ok: false, placeholder: "Absent" });
  expect(checkWire(comp, catalog, "Absent", "Move", "motion")).toBeUndefined();
});
