import { expect, test } from "vitest";
import { AnalysedShot } from "../../testing/analyses.ts";
import { useEngine } from "../../testing/engine.ts";
import { painted, speckle } from "../../testing/filters.ts";

const { open } = useEngine();

const FRAME = [0, 0, 96, 32];
const GRADE = { R: [1.6, 0.02, 1.3], G: [0.9, -0.05, 1], B: [0.5, 0.1, 0.7] };

const graded = (name, value) => Math.max(0, GRADE[name][0] * value + GRADE[name][1]) ** (1 / GRADE[name][2]);
const scene = (name) => (x, y) =>
  0.02 + (x + 20) / 200 + speckle((x + 20) >> 2, (y + 20 + 40 * "RGB".indexOf(name)) >> 1) ** 3;
const rgb = (fieldOf) => Object.fromEntries([..."RGB"].map((name) => [name, fieldOf(name)]));
const seen = (view) => rgb((name) => (x, y) => view((u, v) => graded(name, scene(name)(u, v)), x, y));

async function match(target, source = rgb(scene)) {
  const nodes = {
    In: painted(source, FRAME),
    Target: painted(target, FRAME),
    Match: { op: "MatchGrade", inputs: { in: "In", target: "Target" } },
  };
  const shot = await new AnalysedShot(open, nodes, [1, 1]).execute("Match");
  const { planes } = await (await shot.project()).picture("Match", {});
  return { shot, planes, grade: shot.stored("Match", "grade").value };
}

test.each([
  ["in line", (at, x, y) => at(x, y)],
  ["moved", (at, x, y) => at(x - 13, y + 3)],
  ["mirrored", (at, x, y) => at(95 - x, y)],
  ["a third covered, with NaN", (at, x, y) => (x < 32 ? (x === y ? NaN : 2 * speckle(x, y)) : at(x, y))],
])("it recovers a Grade within 1%% from a target that is %s", async (_, view) => {
  const { planes, grade, shot } = await match(seen(view));
  expect(shot.warnings).toEqual([]);
  for (const name of "RGB") {
    const [multiply, add, gamma] = GRADE[name];
    expect(grade[name]).toEqual({
      multiply: expect.closeTo(multiply, 2),
      add: expect.closeTo(add, 2),
      gamma: expect.closeTo(gamma, 2),
    });
    const errors = planes.get(name).map((value, at) => {
      const wanted = graded(name, scene(name)(at % 96, Math.floor(at / 96)));
      return Math.abs(value - wanted) / Math.max(wanted, 0.1);
    });
    expect(Math.max(...errors)).toBeLessThan(0.01);
  }
});

test("alpha says which pixels count, and a flat picture gets a plain gain", async () => {
  const target = { R: (x) => (x < 20 ? 0.6 : 5), G: () => 0.1, B: () => 0, A: (x) => Number(x < 20) };
  const { grade, shot } = await match(
    target,
    rgb(() => () => 0.2),
  );
  expect(grade.R).toEqual({ multiply: expect.closeTo(3, 3), add: expect.closeTo(0, 3), gamma: expect.closeTo(1, 3) });
  expect(grade.B).toEqual({ multiply: 1, add: 0, gamma: 1 });
  expect(shot.warnings).toEqual([expect.stringContaining("leaves B alone")]);
});

test("with no target, it says so", async () => {
  const shot = new AnalysedShot(
    open,
    { In: { op: "Constant" }, Match: { op: "MatchGrade", inputs: { in: "In" } } },
    [1, 1],
  );
  await expect(shot.execute("Match")).rejects.toThrow(/no target/);
});
