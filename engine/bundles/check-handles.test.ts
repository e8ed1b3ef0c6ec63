import { expect, test } from "vitest";
import { knob, z } from "../../sdk/index.ts";
import { checkBundle } from "./check-bundle.ts";
import { describeOp } from "./describe-op.ts";

const knobs = {
  at: knob.xy(null),
  to: knob.xy(0),
  area: knob.box(null),
  angle: knob.number(0),
  list: knob.json([], z.array(z.any())),
};
const check = (handles) => checkBundle({ name: "b", version: "1", ops: [{ name: "Op", doc: "", knobs, handles }] });

test("handles reach the op's description", () => {
  const handles = [
    { kind: "line", ends: ["at", "to"] },
    { kind: "box", box: "area", auto: [0.25, 0.25, 0.75, 0.75] },
    { kind: "transform", rotate: "angle", scale: "angle", center: "at" },
  ];
  expect(describeOp(check(handles).ops[0], "b", { spaces: [], displays: [] }).handles).toEqual(handles);
});

test.each([
  [{ kind: "circle" }, "kind must be one of point, line"],
  [{ kind: "point", at: "centre" }, 'there is no knob "centre"'],
  [{ kind: "point", at: "angle" }, "angle is of kind number"],
  [{ kind: "quad", corners: ["at", "to"] }, "must list 4 knobs"],
  [{ kind: "transform", centre: "at" }, "but no centre"],
  [{ kind: "point", at: "at", auto: 0.5 }, "auto must have the form [0,0]"],
  [{ kind: "point", at: "at", space: "output" }, 'space can only be "input"'],
  [{ kind: "transform", space: "input" }, "has no space"],
  [{ kind: "placement", translate: "at" }, "at is of kind xy"],
  [{ kind: "placement", parent: "in" }, "must name a port of bipack.Axis"],
  [{ kind: "shapes", shapes: "list", version: 3 }, "has no version 3"],
  [{ kind: "shapes", shapes: "list", motions: { motion2: "at" } }, "at is of kind xy"],
])("a faulty handle is refused: %j", (handle, fault) => {
  expect(() => check([handle])).toThrow(fault);
});

test.each([
  [{}, "must have some of first, last, offset, speed"],
  [{ shift: "angle" }, "nothing else but overriddenBy"],
  [{ offset: "late" }, 'there is no knob "late"'],
  [{ speed: "to" }, "to is of kind xy"],
  [{ offset: "angle", overriddenBy: "to" }, "whose default is null"],
])("a faulty clip is refused: %j", (clip, fault) => {
  expect(() => checkBundle({ name: "b", version: "1", ops: [{ name: "Op", doc: "", knobs, clip }] })).toThrow(fault);
});
