import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseComp } from "../../comp/file/parse.ts";
import { boxes } from "../../sdk/box.ts";
import { useEngine } from "../engine.ts";
import { collectWarnings } from "../files.ts";
import { temporaryFolders } from "../outside.ts";
import { saveShowConfig } from "../show-config.ts";
import { reduce, reductionOf } from "./pictures.ts";

// Each release's folder holds comps that it saved, bundles that it built and pictures that it rendered.

const folders = temporaryFolders();
const here = import.meta.dirname;
const releases = readdirSync(here).filter((name) => existsSync(join(here, name, "pictures")));

/** A few roundings of a 32-bit float. */
const TOLERANCE = 5e-7;

describe.each(releases)("what %s made", (release) => {
  const folder = join(here, release);
  const { engine, picture } = useEngine({ pluginFolders: [join(folder, "plugins")] });
  const comps = readdirSync(folder).filter((name) => name.endsWith(".bipack"));
  // A comp that names no config must not heed the one in its environment.
  const env = { ...process.env, OCIO: saveShowConfig(folders()) };
  const open = async (name) => (await engine()).open(parseComp(readFileSync(join(folder, name))), { folder, env });

  test("its bundles load as they were built, and keep their handles", async () => {
    const { bundles, ops } = (await engine()).catalog;
    expect(bundles.flatMap(({ failure }) => failure ?? [])).toEqual([]);
    expect(bundles.map(({ name }) => name)).toEqual(expect.arrayContaining(["example-peaks", "glide", "toolbox"]));
    expect(ops.filter(({ bundle }) => bundle === "glide").flatMap(({ handles }) => handles ?? [])).toMatchObject([
      { kind: "shapes", shapes: "shapes", reference: "reference" },
      { kind: "tracker", points: "points", tracks: "tracks" },
    ]);
  });

  test.each(comps)("%s has no problem, and its stored data is fresh", async (name) => {
    const project = await open(name);
    expect(project.problems).toEqual([]);
    expect([...(await project.staleness())]).toEqual([]);
  });

  test("its data does go stale when the motion above it changes", async () => {
    const comp = parseComp(readFileSync(join(folder, "motion.bipack")));
    comp.nodes.Camera.knobs.rotate = 1;
    const stale = await (await engine()).open(comp, { folder }).staleness();
    expect([...stale.keys()]).toEqual(expect.arrayContaining(["KeyedStats", "LogStats", "Track"]));
  });

  test.each(comps)("%s gives the same whole pictures", async (name) => {
    const project = await open(name);
    const stored = readdirSync(join(folder, "pictures")).filter((file) => `${file.split(".")[0]}.bipack` === name);
    expect(stored.length).toBeGreaterThanOrEqual(3);
    for (const file of stored) {
      const [, node, frame] = file.split(".");
      const read = { op: "Read", knobs: { file: join(folder, "pictures", file), raw: true, auto_alpha: false } };
      const then = await picture({ Then: read }, "Then");
      const { warnings, onEvent } = collectWarnings();
      const box = [0, 0, ...project.comp.settings.format.slice(0, 2)];
      const now = await project.picture(node, { frame: Number(frame), box, onEvent });
      expect([warnings, boxes.ofFormat(now.format), now.channels.toSorted()]).toEqual([
        [],
        box,
        then.channels.toSorted(),
      ]);
      for (const [channel, plane] of now.planes) {
        const expected = then.planes.get(channel);
        const errors = reduce(plane, now.format, reductionOf(now.format)).map(
          (mean, index) => Math.abs(mean - expected[index]) / Math.max(1, Math.abs(mean)),
        );
        expect(Math.max(...errors), `${file}, ${channel}`).toBeLessThan(TOLERANCE);
      }
    }
  });
});
