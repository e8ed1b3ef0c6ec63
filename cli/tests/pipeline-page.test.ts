import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { bipack, lines } from "../../testing/cli.ts";
import { temporaryFolders } from "../../testing/outside.ts";

const show = temporaryFolders()();
const page = readFileSync(new URL("../../docs/pipeline.md", import.meta.url), "utf8").replaceAll("/jobs/moon", show);
const blocksOf = (language) =>
  [...page.matchAll(/^```(\w+)\n(.*?)^```/gms)].flatMap(([, kind, text]) => (kind === language ? [text] : []));
const tidy = (text) => lines(text).map((line) => line.replace(/ +/g, " "));

function put(file, content) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

test("the commands of docs/pipeline.md print what it shows", async () => {
  for (const text of blocksOf("jsonc")) put(/^\/\/ (.*)/.exec(text)[1], text.replace(/.*\n/, ""));
  for (const name of ["setup/shot.bipack", "setup/tools/Look.bipack"]) put(join(show, name), "");
  const plate = await sharp({ create: { width: 4, height: 4, channels: 3, background: "red" } })
    .png()
    .toBuffer();
  for (const frame of [1004, 1005, 1006, 1007]) put(join(show, `plates/a010/bg.${frame}.png`), plate);

  const runs = blocksOf("console").flatMap((text) => text.split(/^\$ bipack /m).slice(1));
  expect(runs.length).toBeGreaterThan(4);
  for (const [command, ...shown] of runs.map(tidy)) {
    const { code, stdout, stderr } = await bipack(show, ...command.replaceAll("'", "").split(" "));
    expect([code, stderr], command).toEqual([0, ""]);
    const isCut = shown.includes("…");
    expect(tidy(stdout), command).toEqual(isCut ? expect.arrayContaining(shown.filter((line) => line !== "…")) : shown);
  }
});
