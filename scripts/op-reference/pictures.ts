import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import sharp from "sharp";
import type { Comp } from "../../comp/document/document.ts";
import type { OpDescription } from "../../sdk/catalog.ts";
import { bipack } from "./bipack.ts";
import { exampleOf, LOOK_FILE } from "./examples.ts";
import { chain, FORMAT, SOURCES, type Step } from "./sources.ts";

export const LARGEST_PICTURE = 15_000;

const [WIDTH, HEIGHT] = FORMAT;
const [GAP, CAPTION] = [4, 18];
const SETTINGS = { first: 1, last: 12, format: FORMAT };
const FRAME = "8";
/** Teal shadows and warm highlights. */
const LOOK = "LUT_3D_SIZE 2\n0 .04 .07\n1 .15 0\n.1 .6 .4\n1 .75 .1\n0 .4 .55\n.9 .3 .4\n.1 .8 .8\n1.1 .9 .65\n";
const ALPHA_AS_GREY: Step = ["Shuffle", { map: { R: "A", G: "A", B: "A" } }];

interface Panel {
  readonly caption: string;
  readonly source: string;
  readonly isAlpha: boolean;
}

function panelsOf(op: OpDescription): Panel[] {
  const { inputs, alpha } = exampleOf(op);
  const images = Object.entries(inputs).filter(([port]) => op.inputs[port]?.kind !== "data");
  return [...images, ["result", `The${op.name}`] as const].flatMap(([caption, source]) => [
    { caption, source, isAlpha: false },
    ...(caption === alpha ? [{ caption: `${caption}, alpha`, source, isAlpha: true }] : []),
  ]);
}

/** The op's example, and a Write of its inputs and result side by side. */
function nodesOf(op: OpDescription): Comp["nodes"] {
  const { inputs, knobs } = exampleOf(op);
  const panels = panelsOf(op);
  const nodes = { [`The${op.name}`]: { op: op.name, inputs, knobs } };
  const steps = panels.flatMap(({ caption, source, isAlpha }, index): Step[] => {
    const [name, left] = [`${op.name}Panel${index}`, GAP + index * (WIDTH + GAP)];
    const placed: Step[] = [
      ["Crop", {}],
      ["Shuffle", { map: { A: 1 } }],
      ["Position", { translate: [left, CAPTION] }],
    ];
    Object.assign(nodes, chain(name, source, ...(isAlpha ? [ALPHA_AS_GREY] : []), ...placed));
    const label = { message: caption, size: 12, color: [0.7, 0.7, 0.7], box: [left + 2, 0, left + WIDTH, CAPTION] };
    return [
      ["Merge", {}, { A: name }],
      ["Text", label],
    ];
  });
  const format = [GAP + panels.length * (WIDTH + GAP), CAPTION + HEIGHT + GAP];
  const ground: Step = ["Constant", { color: [0.025, 0.025, 0.025], format }];
  return { ...nodes, ...chain(`Write${op.name}`, undefined, ground, ...steps, ["Write", { file: `${op.name}.png` }]) };
}

async function requireChange(op: OpDescription, png: Buffer): Promise<void> {
  const panels = panelsOf(op);
  const pixelsOf = (index: number): Promise<Buffer> =>
    sharp(png)
      .extract({ left: GAP + index * (WIDTH + GAP), top: GAP, width: WIDTH, height: HEIGHT })
      .toBuffer();
  if (panels.length > 1 && (await pixelsOf(0)).equals(await pixelsOf(panels.length - 1)))
    throw new Error(`${op.name} changes nothing in its picture. Give it an entry in scripts/op-reference/examples.ts`);
}

async function compressed(png: Buffer): Promise<Buffer> {
  for (let quality = 90; ; quality -= 5) {
    const bytes = await sharp(png).removeAlpha().webp({ quality, smartSubsample: true }).toBuffer();
    if (bytes.length <= LARGEST_PICTURE) return bytes;
  }
}

/** Has Bipack render each op's example, and gives the WebP files. */
export async function picturesOf(ops: readonly OpDescription[]): Promise<Map<OpDescription, Buffer>> {
  const folder = mkdtempSync(join(tmpdir(), "bipack-docs-"));
  try {
    const comp = join(folder, "examples.bipack");
    const nodes = Object.assign({}, SOURCES, ...ops.map(nodesOf));
    writeFileSync(comp, JSON.stringify({ bipack: 1, settings: SETTINGS, nodes }));
    writeFileSync(join(folder, LOOK_FILE), LOOK);
    bipack("execute", comp, "Measured");
    bipack("render", comp, "-F", FRAME);
    const pictures = new Map<OpDescription, Buffer>();
    for (const op of ops) {
      const png = readFileSync(join(folder, `${op.name}.png`));
      await requireChange(op, png);
      pictures.set(op, await compressed(png));
    }
    return pictures;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
