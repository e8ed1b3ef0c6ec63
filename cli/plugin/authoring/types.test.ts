import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { temporaryFolders } from "../../../testing/outside.ts";
import { scaffoldPlugin } from "./scaffold.ts";

const SOUND = `import { defineCast, defineOp, defineType, knob, port, z } from "bipack/sdk";
const Peak = defineType({ id: "Peak", version: 1, schema: z.object({ peak: z.number() }) });
const Name = defineType({ id: "Name", version: 1, schema: z.string() });
defineCast({ from: Peak, to: Name, convert: (value) => String(value.peak) });
defineOp({ name: "Find", doc: "", inputs: { in: port.image() },
  knobs: { channel: knob.channel("R"), count: knob.integer(0), found: knob.data(Peak) },
  async execute({ frames, knobs }) {
    for await (const { inputs } of frames) await inputs.in.plane(knobs.channel);
    return { count: 1, found: { peak: 1 } };
  },
});
defineOp({ name: "Level", doc: "", inputs: { in: port.image(), data: port.data(Peak) },
  knobs: { target: knob.number(1), mode: knob.choice("up", ["up", "down"]) },
  params: ({ inputs, knobs }) => ({ gain: knobs.mode === "down" ? 1 : knobs.target / inputs.data.peak }),
  pixel: ({ in: { r } }, { gain }) => ({ r: r.mul(gain) }),
});
defineOp({ name: "Area", doc: "", inputs: { in: port.image(), matte: port.image({ optional: true }) },
  frames: ({ frame }) => ({ in: [frame], matte: [frame - 1] }),
  needs: ({ output }) => ({ in: output, matte: output }),
  compute: ({ inputs }) => void inputs.matte?.plane("A"),
  derive: { type: Peak, value: () => ({ peak: 2 }) },
});`;

const SLIPS = [
  ["inputs.in.plane", "inputs.inn.plane"],
  ["({ in: { r } }", "({ A: { r } }"],
  ["({ in: { r } }", "({ data: { r } }"],
  ["inputs.data.peak", "inputs.dta.peak"],
  ["inputs.matte?.", "inputs.matte."],
  ["matte: output", "mate: output"],
  ["matte: [frame", "mate: [frame"],
  ["knobs.target", "knobs.tagret"],
  ["plane(knobs.channel)", "plane(knobs.count)"],
  ['=== "down"', '=== "left"'],
  ['choice("up"', 'choice("on"'],
  ["count: 1,", "cuont: 1,"],
  ["count: 1,", 'count: "1",'],
  ["found: { peak: 1 }", "fuond: { peak: 1 }"],
  ["{ peak: 1 }", "{ peek: 1 }"],
  ["{ peak: 2 }", '{ peak: "2" }'],
  ["inputs.data.peak", "inputs.data.peek"],
  ["String(value.peak)", "value.peak"],
  ["{ gain })", "{ gian })"],
  ["r.mul(gain)", "r * gain"],
];

// One compilation serves every case, with the tsconfig and the declarations that a new plugin gets.
const plugin = join(temporaryFolders()(), "typed");
await scaffoldPlugin(plugin);
writeFileSync(join(plugin, "src", "sound.ts"), SOUND);
for (const [index, slip] of SLIPS.entries())
  writeFileSync(join(plugin, "src", `slip${index}.ts`), SOUND.replace(...slip));
const { config } = ts.readConfigFile(join(plugin, "tsconfig.json"), ts.sys.readFile);
const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, plugin);
const errors = ts.getPreEmitDiagnostics(ts.createProgram(fileNames, options)).map(({ file, messageText }) => ({
  file: basename(file?.fileName ?? "tsconfig.json"),
  message: ts.flattenDiagnosticMessageText(messageText, "\n"),
}));

test("a new plugin and sound ops compile", () => {
  expect(errors.filter(({ file }) => !file.startsWith("slip"))).toEqual([]);
});

test.each(SLIPS.map((slip, index) => [...slip, index]))(
  "%s written as %s is a compile error",
  (_right, _wrong, index) => {
    expect(errors.map(({ file }) => file)).toContain(`slip${index}.ts`);
  },
);
