import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { bipack, filesIn, withComp } from "../../testing/cli.ts";
import { useSceneFiles } from "../../testing/scene-files.ts";

const { open, save, cameraAt, trianglesAt } = useSceneFiles();

const layerOver = (link) => `#usda 1.0\n(subLayers = [@${link}@])\n`;
const lens = (focal) => `#usda 1.0\ndef Camera "Eye" {\n  float focalLength = ${focal}\n}\n`;

test("a link to an address is refused or passed over, and never followed", async () => {
  let connections = 0;
  const server = createServer((_, response) => response.end()).on("connection", () => connections++);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = `http://127.0.0.1:${server.address().port}/a`;
  try {
    const gltf = {
      asset: { version: "2.0" },
      nodes: [{ camera: 0 }],
      cameras: [{ type: "perspective", perspective: { yfov: 1, znear: 1 } }],
    };
    const refused = [
      { "a.gltf": JSON.stringify({ ...gltf, buffers: [{ uri: address, byteLength: 4 }] }) },
      { "a.usda": layerOver(address) },
      { "a.usda": layerOver(address.replace("http:", "")) },
      { "a.usda": `#usda 1.0\ndef "A" (references = @${address}@) {}\n` },
    ];
    for (const file of refused.map(save))
      await expect(cameraAt({ file })).rejects.toThrow(
        new RegExp(`${file}: it links to .* Nothing is fetched from a network`),
      );
    expect(
      (await cameraAt({ file: save({ "a.gltf": JSON.stringify({ ...gltf, images: [{ uri: address }] }) }) })).near,
    ).toBe(1);
    const obj = `mtllib ${address}\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n`;
    expect(await trianglesAt({ file: save({ "a.obj": obj }) })).toHaveLength(1);
    // Connections are accepted in order, so by now any earlier one has been counted.
    await fetch(address);
    expect(connections).toBe(1);
  } finally {
    server.close().closeAllConnections();
  }
});

const shotWith = (file) => ({
  Eye: { op: "Camera", knobs: { file } },
  Grey: { op: "Constant", knobs: { color: 0.5 } },
  Sign: { op: "Card3D", inputs: { in: "Grey", cam: "Eye" }, knobs: { translate: [0, 0, -3] } },
});

test("a change to a linked file reaches the camera, and makes an analysis stale", async () => {
  const file = save({ "shot.usda": layerOver("lens.usda"), "lens.usda": lens(20) });
  const folder = withComp(dirname(file), {
    ...shotWith(file),
    Level: { op: "CurveTool", inputs: { in: "Sign" } },
    Even: { op: "Deflicker", inputs: { in: "Sign", stats: "Level" } },
    Out: { op: "Write", inputs: { in: "Even" }, knobs: { file: "out.#.exr" } },
  });
  expect((await cameraAt({ file })).focal).toBe(20);
  await bipack(folder, "execute", "shot.bipack", "Level");
  writeFileSync(join(folder, "lens.usda"), lens(35));
  expect((await cameraAt({ file })).focal).toBe(35);
  expect((await bipack(folder, "check", "shot.bipack")).stderr).toMatch(/Level.*stale/);
});

test("a linked file is listed and collected", async () => {
  const file = save({ "shot.usda": layerOver("lens.usda"), "lens.usda": lens(20) });
  const nodes = { ...shotWith(file), Out: { op: "Write", inputs: { in: "Sign" }, knobs: { file: "out.#.exr" } } };
  const { files } = await (await open(nodes, { settings: { first: 1, last: 1 } })).dependencies({});
  expect(files.filter(({ kind }) => kind === "input").map((each) => basename(each.file))).toEqual([
    "shot.usda",
    "lens.usda",
  ]);
  const folder = withComp(dirname(save({ "notes.txt": "" })), nodes);
  await bipack(folder, "collect", "shot.bipack", "copy");
  rmSync(dirname(file), { recursive: true });
  expect(filesIn(join(folder, "copy"))).toEqual(["files/lens.usda", "files/shot.usda", "shot.bipack"]);
});

test("collecting warns of a link that leads out of the comp's folder", async () => {
  const far = save({ "lens.usda": lens(20) });
  const file = save({ "shot.usda": layerOver(`../${basename(dirname(far))}/lens.usda`) });
  const nodes = { ...shotWith(file), Out: { op: "Write", inputs: { in: "Sign" }, knobs: { file: "out.#.exr" } } };
  const project = await open(nodes, { folder: dirname(file), settings: { first: 1, last: 1 } });
  const { problems } = await project.collect(join(dirname(far), "copy"), {});
  expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining("shot.usda will not find it")]);
});
