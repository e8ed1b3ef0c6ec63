import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../engine/base/paths.ts";
import { frameFile, frameNumbers } from "../footage/plates.ts";
import type { Measurement, Setup } from "../measurement.ts";
import { FOOTAGE } from "../needs.ts";
import { race } from "../race.ts";
import { bipackIn } from "../tools/bipack.ts";
import { LOOPS, WORKLOADS, type Workload } from "../workloads.ts";
import { type Duel, describeDuels } from "./duel.ts";
import { buildVariant, type Swap } from "./variant.ts";

interface Render {
  readonly what: string;
  readonly workload: Workload["name"];
  readonly options?: readonly string[];
}

/** A codec of our own, the library that could do its work, and the renders in which it matters most. */
interface Rivalry extends Swap {
  readonly name: string;
  readonly library: string;
  readonly renders: readonly Render[];
}

const COPY: Render = { what: "copy", workload: "copy" };
const DAILIES: Render = { what: "dailies", workload: "dailies" };
const FULL_SIZE: Render = { ...DAILIES, what: "dailies at 1080p", options: ["--set", "Reformat1.format=[1920,1080]"] };

const RIVALRIES: readonly Rivalry[] = [
  {
    name: "deflate",
    library: "node:zlib",
    module: "formats/deflate/index.ts",
    exports: ["deflate"],
    standIn: "zlib-deflate.ts",
    mark: "Z_RLE",
    renders: [COPY],
  },
  {
    name: "inflate",
    library: "node:zlib",
    module: "formats/exr/compression/inflate.ts",
    exports: ["inflated", "bothInflated"],
    standIn: "zlib-inflate.ts",
    mark: "Z_MIN_CHUNK",
    renders: [COPY, DAILIES],
  },
  {
    name: "jpeg",
    library: "sharp",
    module: "formats/jpeg/index.ts",
    exports: ["jpegEncoder"],
    standIn: "sharp-jpeg.ts",
    mark: "optimiseCoding",
    renders: [DAILIES, FULL_SIZE],
  },
];

/** The same setup with a plate that loops, so that a library's time to load counts for little. */
function lengthened(setup: Setup): Setup {
  const [plates, frames] = [join(setup.scratch, "looped"), LOOPS * setup.frames];
  mkdirSync(plates);
  for (const frame of frameNumbers(frames)) {
    symlinkSync(frameFile(setup.plates, "bg", 1 + ((frame - 1) % setup.frames)), frameFile(plates, "bg", frame));
  }
  return { ...setup, plates, frames };
}

function measurementOf({ name, library, renders, ...swap }: Rivalry): Measurement {
  return {
    name,
    needs: [FOOTAGE],
    take(setup) {
      const variant = join(setup.scratch, "variant");
      setup.progress(`${name}: building with ${library}`);
      buildVariant(variant, swap);
      const long = lengthened(setup);
      const duels = renders.map(({ what, workload, options = [] }): Duel => {
        const tools = [bipackIn(PACKAGE_ROOT, "Bipack", ...options), bipackIn(variant, library, ...options)];
        return { what, entries: race(WORKLOADS.find((each) => each.name === workload)!, tools, long) };
      });
      return describeDuels(`${name}: ours beside ${library}, for ${long.frames} frames`, `it with ${library}`, duels);
    },
  };
}

export const LIBRARIES: readonly Measurement[] = RIVALRIES.map(measurementOf);
