import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sharp from "sharp";
import type { Comp, CompNode } from "../../comp/document/document.ts";
import { PACKAGE_ROOT } from "../../engine/base/paths.ts";
import { bipack } from "../../testing/cli.ts";
import * as artist from "../artist.ts";
import { launch } from "../harness.ts";
import { viewerSettled } from "../viewer.ts";
import { shoot } from "./shoot.ts";

const compAt = (...path: string[]): Comp => JSON.parse(readFileSync(join(PACKAGE_ROOT, ...path), "utf8"));

function tool(name: string, source: string, knobs: CompNode["knobs"]): CompNode {
  const node = compAt("tools", `${name}.bipack`).nodes[name]!;
  return { ...node, inputs: { in: source }, knobs: { ...node.knobs, ...knobs } };
}

function reviewComp(): Comp {
  const set = { reel: "A014C003", "camera/lens": "35 mm", "camera/iso": 800, scene: "12A", take: 3 };
  const notes = "The sky is replaced, and the wires are gone.\nThe grain is temporary.";
  return {
    bipack: 1,
    settings: { first: 1000, last: 1096, audio: "cut.wav", audioOffset: 1 },
    nodes: {
      Plate: { op: "Read", knobs: { file: join(PACKAGE_ROOT, "examples", "thumbnails", "cg-over-plate.webp") } },
      Fit: { op: "Reformat", inputs: { in: "Plate" }, knobs: { resize: "fill" } },
      Timed: { op: "AddTimeCode", inputs: { in: "Fit" }, knobs: { start: "14:22:07:02" } },
      Camera: { op: "ModifyMetaData", inputs: { in: "Timed" }, knobs: { set } },
      BurnIn: tool("BurnIn", "Camera", { bottom_left: "${reel}" }),
      Slate: tool("Slate", "BurnIn", { show: "Show name", vendor: "Studio name", artist: "Artist's name", notes }),
      Review: { op: "Write", inputs: { in: "Slate" }, knobs: { file: "review.#.png", channels: "rgb" } },
    },
  };
}

/** The slate and the burn-in, and the editor with sound and metadata. */
export async function takeDeliveries(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "bipack-deliveries-"));
  const comp = join(folder, "a010_comp_v012.bipack");
  writeFileSync(comp, JSON.stringify(reviewComp()));
  const knocks = "aevalsrc=(random(0)-0.5)*exp(-6*mod(t*t/3+t\\,1))*(1.2+sin(2*t))/1.2:d=3.5";
  execFileSync("ffmpeg", ["-v", "error", "-f", "lavfi", "-i", knocks, join(folder, "cut.wav")]);
  await bipack(folder, "render", comp, "-F", "1000-1001");
  const frames = [1000, 1001].map((frame) =>
    sharp(join(folder, `review.${frame}.png`))
      .resize(800)
      .toBuffer(),
  );
  await sharp(await Promise.all(frames), { join: { across: 2, shim: 8 } })
    .webp({ quality: 90 })
    .toFile(join(PACKAGE_ROOT, "docs", "images", "review.webp"));

  const { page, close } = await launch({ comp });
  try {
    await artist.runFromPalette(page, "Metadata");
    await artist.typeInto(artist.field(page, "Current frame"), "1030");
    await page.locator(".track-sound").waitFor();
    await page.getByRole("cell", { name: "14:22:08:08" }).waitFor();
    await viewerSettled(page);
    await shoot(page, "sound.webp");
  } finally {
    await close();
    rmSync(folder, { recursive: true });
  }
}
