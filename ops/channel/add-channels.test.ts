import { expect, test } from "vitest";
import { pixels } from "../../testing/engine.ts";
import { useOps } from "../../testing/ops.ts";

const apply = useOps();

test("only missing channels are added", async () => {
  const knobs = { channels: ["rgba", "forward.u", "extra"], color: [1, 2, 3, 4] };
  const picture = await apply("AddChannels", knobs, { in: pixels({ R: 0.5, B: 0 }) });
  const extra = { "extra.R": 1, "extra.G": 2, "extra.B": 3, "extra.A": 4 };
  expect(picture.at(0, 0)).toEqual({ R: 0.5, G: 2, B: 0, A: 4, "forward.u": 4, ...extra });
});
