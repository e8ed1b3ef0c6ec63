import { expect, test } from "vitest";
import { moveNodes, setKnob } from "../../../comp/edits/index.ts";
import { catalog, compOf } from "../../../testing/catalog.ts";
import { snap } from "../gestures/snap.ts";
import { Draughtsman } from "./drawing.ts";
import { distance } from "./geometry.ts";
import { carriedBy, hitTest } from "./hit.ts";

const comp = {
  ...compOf({
    Plate: { op: "Knobs" },
    Bend: { op: "Dot" },
    Merge1: { op: "Merge", inputs: { B: "Plate", A: "Bend", A2: "Plate", mask: "Bend", A3: "Gone" } },
    Back: { op: "Backdrop", knobs: { width: 200, height: 120 } },
  }),
  layout: { Plate: [0, 0], Bend: [-200, 200], Merge1: [0, 200], Back: [-100, -60] },
};
const drawing = new Draughtsman().draw(comp, catalog);

test("turning a knob redraws nothing, and keying one redraws its node alone", () => {
  const draughtsman = new Draughtsman();
  const first = draughtsman.draw(comp, catalog);
  const changedBy = (edited) =>
    [...draughtsman.draw(edited, catalog).values()]
      .filter((shape) => shape !== first.get(shape.name))
      .map(({ name }) => name);
  expect(draughtsman.draw(setKnob(comp, "Merge1", "amount", 2), catalog)).toBe(first);
  expect(changedBy(setKnob(comp, "Merge1", "amount", { keys: [[1, 0]] }))).toEqual(["Merge1"]);
  expect(changedBy(moveNodes(comp, { Bend: [-300, 200] }))).toEqual(["Bend", "Merge1"]);
});

test("a wire meets its node on the side that it comes from, and a wire to nowhere keeps its port", () => {
  const ports = Object.fromEntries(drawing.get("Merge1").ports.map((port) => [port.name, port]));
  expect([ports.B.side, ports.A.side]).toEqual(["top", "left"]);
  expect(ports.A3).toMatchObject({ source: "Gone", from: undefined });
  const all = Object.values(ports);
  for (const a of all)
    for (const b of all.filter((other) => other !== a)) expect(distance(a.at, b.at)).toBeGreaterThan(8);
});

test("a backdrop is taken by its title, and carries only what lies on it", () => {
  const hit = (point) => hitTest(drawing, point, 1);
  expect(hit([-90, -55])).toMatchObject({ kind: "body", shape: { name: "Back" } });
  expect(hit([-90, 40])).toBeUndefined();
  expect(hit([98, 58])).toMatchObject({ kind: "corner" });
  expect(hit([0, 0])).toMatchObject({ kind: "body", shape: { name: "Plate" } });
  expect(carriedBy(drawing, drawing.get("Back"))).toEqual(["Plate"]);
});

test("a position snaps to a neighbour on each axis, or else to the grid", () => {
  expect(snap([137, 304], [[141, 0]], 8)).toEqual({
    position: [141, 300],
    guides: [
      [
        [141, 0],
        [141, 300],
      ],
    ],
  });
});
