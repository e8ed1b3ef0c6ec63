import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { useEngine } from "../../testing/engine.ts";
import { useNuke } from "../../testing/nuke.ts";
import { lacks, oiiotool, temporaryFolders } from "../../testing/outside.ts";
import { headerText } from "../../testing/python.ts";
import { keyTest } from "./keys.ts";

const bipack = useEngine();
const folder = temporaryFolders();
const { convert } = useNuke();

/** Each step is an op and its knobs, and feeds the next. The last node is called Out. */
function chain(...steps) {
  const nameAt = (at) => (at === steps.length - 1 ? "Out" : `N${at}`);
  return Object.fromEntries(
    steps.map(([op, knobs], at) => [nameAt(at), { op, knobs, ...(at > 0 && { inputs: { in: nameAt(at - 1) } }) }]),
  );
}

const GREY = ["Constant", { color: 0.5 }];

async function metadataOf(nodes, frame = 1, options = {}) {
  return (await (await bipack.open(nodes, options)).inspect("Out", { frame })).metadata;
}

test.each([
  ["timecode reel", ["timecode", "reel"]],
  ["dpx:*,fps", ["dpx:timeCode", "fps"]],
  ["*e*e*", ["timecode", "reel", "dpx:timeCode", "Camera Name"]],
  ["re*eel f.s", []],
  [["Camera Name"], ["Camera Name"]],
  ["", []],
])("the pattern %j chooses %j", (patterns, chosen) => {
  expect(["timecode", "reel", "dpx:timeCode", "fps", "Camera Name"].filter(keyTest(patterns))).toEqual(chosen);
});

describe("AddTimeCode", () => {
  test.each([
    [{}, 1001, "01:00:00:00"],
    [{}, 1026, "01:00:01:00"],
    [{}, 1000, "00:59:59:24"],
    [{ frame: 1, fps: 23.976 }, 1001, "01:00:41:16"],
    [{ start: "23:59:59:24" }, 1002, "00:00:00:00"],
    [{ start: "00:00:59:29", fps: 29.97, drop_frame: true }, 1002, "00:01:00;02"],
    [{ start: "00:09:59;29", fps: 29.97 }, 1002, "00:10:00;00"],
    // An hour of drop frame is 107,892 frames.
    [{ fps: 29.97, drop_frame: true }, 1001 + 107_892, "02:00:00;00"],
  ])("%j at frame %i is %s", async (knobs, frame, timecode) => {
    const settings = { first: 1001, last: 1100, fps: 25 };
    expect(await metadataOf(chain(GREY, ["AddTimeCode", knobs]), frame, { settings })).toMatchObject({ timecode });
  });

  test.each([
    [{ start: "1 o'clock" }, /start.*expected a time code/],
    [{ start: "01:00:00:24" }, /start.*no frame has the time code 01:00:00:24 at 24 fps/],
    [{ start: "00:01:00;00", fps: 29.97 }, /start.*no frame has/],
    [{ drop_frame: true }, /drop_frame.*29\.97/],
  ])("%j is refused", async (knobs, message) => {
    await expect(metadataOf(chain(GREY, ["AddTimeCode", knobs]))).rejects.toThrow(message);
  });

  test.each([
    ["TimeOffset", { time_offset: 4 }, "01:00:00:06"],
    ["FrameHold", { first_frame: 3 }, "01:00:00:02"],
    ["Retime", { speed: 2 }, "01:00:00:20"],
  ])("below a %s, a frame has the time code of the frame that it shows", async (op, knobs, timecode) => {
    expect(await metadataOf(chain(GREY, ["AddTimeCode", {}], [op, knobs]), 11)).toMatchObject({ timecode });
  });
});

test("ModifyMetaData removes, then sets, with variables and the input's metadata", async () => {
  const nodes = chain(
    GREY,
    ["ModifyMetaData", { set: { "cam/iso": 800, "cam/lens": "35", take: "3" } }],
    [
      "ModifyMetaData",
      { remove: "cam/* take", set: { "cam/iso": { expr: "frame * 100" }, reel: "${SHOT}_${take}", fps: "23.976" } },
    ],
  );
  const metadata = await metadataOf(nodes, 2, { vars: { SHOT: "a010" } });
  expect(metadata).toEqual({ "cam/iso": 200, reel: "a010_3", fps: 24_000 / 1001 });
  const wrong = chain(GREY, ["ModifyMetaData", { set: { timecode: "noon" } }]);
  await expect(metadataOf(wrong)).rejects.toThrow(/set.*timecode must be a time code/);
});

test("CopyMetaData takes the chosen keys, and no pixel", async () => {
  const nodes = (knobs) => ({
    A: { op: "Constant", knobs: { color: 0.25 } },
    In: { op: "ModifyMetaData", inputs: { in: "A" }, knobs: { set: { reel: "own", artist: "me" } } },
    Meta: { op: "ModifyMetaData", knobs: { set: { reel: "plate", take: 2 } } },
    Out: { op: "CopyMetaData", inputs: { in: "In", meta: "Meta" }, knobs },
  });
  expect(await metadataOf(nodes({}))).toEqual({ reel: "plate", artist: "me", take: 2 });
  expect(await metadataOf(nodes({ keys: "ta*" }))).toEqual({ reel: "own", artist: "me", take: 2 });
  expect((await bipack.pixel(nodes({}), "Out")).R).toBe(0.25);
});

describe.skipIf(lacks("oiiotool", "python3-openimageio"))("in the files that are written", () => {
  const plates = folder();
  beforeAll(() => {
    const attributes = "--attrib:type=timecode smpte:TimeCode 14:22:07:02 --attrib lens 35mm --attrib secret x";
    const outputs = ["dpx", "exr"].flatMap((type) => ["-o", join(plates, `plate.${type}`)]);
    oiiotool(...`--nosoftwareattrib --create 8x8 3 ${attributes}`.split(" "), ...outputs);
  });

  /** What OpenImageIO sees after a plate that it made itself has gone through the steps. */
  async function delivered(from, to, steps, knobs = {}) {
    const [plate, file] = [join(plates, `plate.${from}`), join(folder(), `out.${to}`)];
    await (await bipack.open(chain(["Read", { file: plate }], ...steps, ["Write", { file, ...knobs }]))).render();
    return headerText(file);
  }
  const pairs = ["dpx", "exr"].flatMap((from) => ["dpx", "exr"].map((to) => [from, to]));

  test.each(pairs)("a new time code leaves no trace of a %s's in a %s", async (from, to) => {
    const info = await delivered(from, to, [["AddTimeCode", { start: "02:00:00:05" }]]);
    expect(info).toContain("smpte:TimeCode: 02:00:00:05");
    expect(info).not.toContain("14:22:07");
  });

  test.each(pairs)("a removed time code does not come back from a %s into a %s", async (from, to) => {
    expect(await delivered(from, to, [])).toContain("14:22:07:02");
    expect(await delivered(from, to, [["ModifyMetaData", { remove: "timecode" }]])).not.toContain("14:22:07");
  });

  test("a type's own key sets the time code too", async () => {
    const info = await delivered("exr", "dpx", [["ModifyMetaData", { set: { "dpx:timeCode": "03:00:00:00" } }]]);
    expect(info).toContain("smpte:TimeCode: 03:00:00:00");
  });

  test("Write keeps the keys that its knob names", async () => {
    const info = await delivered("exr", "exr", [], { metadata: "timecode le*" });
    expect(["14:22:07:02", "35mm", "secret"].map((text) => info.includes(text))).toEqual([true, true, false]);
    expect(await delivered("exr", "exr", [], { metadata: "" })).not.toMatch(/14:22:07|35mm|secret/);
  });
});

test("Nuke's nodes of these names are imported", async () => {
  const { comp } = await convert(String.raw`
Constant {
 inputs 0
}
AddTimeCode {
 startcode 10:00:00:00
 useFrame true
 frame 5
}
ModifyMetaData {
 metadata {
  {set exr/note "at \[metadata input/timecode]"}
  {set gone 1}
  {remove gone ""}
 }
}
Constant {
 inputs 0
}
CopyMetaData {
 inputs 2
 mergeMode "Meta only"
 name Out
}`);
  expect(await metadataOf(comp.nodes, 7)).toEqual({ timecode: "10:00:00:02", fps: 24, note: "at 10:00:00:02" });
});
