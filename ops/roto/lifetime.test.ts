import { expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { circle } from "./samples.ts";

const { picture } = useEngine({ threads: 1 });

test("a lifetime that ends before it starts is warned of, and one of a single frame is not", async () => {
  const points = circle(30, 20, 9);
  const shapes = [
    { points, lifetime: [1, 1] },
    { name: "sail", points, lifetime: [20, 10] },
  ];
  const warnings = [];
  const onEvent = ({ event, message }) => event === "warning" && warnings.push(message);
  await picture({ Roto: { op: "Roto", knobs: { shapes } } }, "Roto", { onEvent });
  expect(warnings).toEqual(["sail never shows: its lifetime ends at 10, before it starts at 20"]);
});
