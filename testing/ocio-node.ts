import type { CompNode } from "../comp/document/document.ts";
import { pixels } from "./engine.ts";
import type { FakeTile } from "./tiles.ts";

/** A node that gives the samples. It is kept out of ocio.ts, as the engine's harness is slow to import. */
export const nodeOf = (samples: FakeTile): CompNode =>
  pixels(Object.fromEntries(["R", "G", "B"].map((name) => [name, samples.plane(name)])), {
    format: [samples.width, samples.height],
  });
