import { mkdtemp, readdir, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join, relative } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Engine } from "../api.ts";
import { RECORDS_FOLDER } from "../files/made-files.ts";
import { type Harness, timeLimit } from "./harness.ts";
import { CheckFailure } from "./outcome.ts";
import { buildComp, FRAMES, type Setup, type StoredKnobs, type Subject, TALL } from "./setups.ts";
import type { Trial } from "./trial.ts";

/** What an Executable has made: its knobs afterwards, and the files that it wrote. */
interface Results {
  readonly knobs: StoredKnobs;
  readonly files: ReadonlyMap<string, Buffer>;
}

/** Moves each file that the op would write into `folder`, so that no sample can touch a file of the user's. */
function redirect({ op, knobs }: Subject, folder: string): StoredKnobs {
  const moved = Object.entries(op.knobs).flatMap(([name, knob]) => {
    const path = knobs[name] ?? knob.default;
    return knob.role === "write" && path ? [[name, join(folder, basename(String(path)))]] : [];
  });
  return Object.fromEntries(moved);
}

async function readAll(folder: string): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile() && basename(entry.parentPath) !== RECORDS_FOLDER)
      files.set(relative(folder, path), await readFile(path));
  }
  return files;
}

/** Runs an Executable over the setup's frames. */
export async function execute(harness: Harness, engine: Engine, subject: Subject, setup: Setup): Promise<Results> {
  const scratch = await mkdtemp(join(tmpdir(), "bipack-conformance-"));
  try {
    const moved = redirect(subject, scratch);
    const comp = buildComp({ ...subject, knobs: { ...subject.knobs, ...moved } }, setup);
    const project = engine.open(comp, { folder: harness.folder });
    const executed = await project.execute([subject.name], { frames: FRAMES, signal: timeLimit() });
    const stored = Object.entries(executed.nodes[subject.name]?.knobs ?? {});
    const knobs = { ...subject.knobs, ...Object.fromEntries(stored.filter(([name]) => !Object.hasOwn(moved, name))) };
    return { knobs, files: await readAll(scratch) };
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

export async function executesAlike({ harness, subject }: Trial): Promise<void> {
  const one = await execute(harness, harness.cold, subject, TALL);
  const many = await execute(harness, harness.threaded, subject, TALL);
  const knobs = Object.keys({ ...one.knobs, ...many.knobs });
  const files = [...new Set([...one.files.keys(), ...many.files.keys()])];
  const differing = [
    ...knobs.filter((name) => !isDeepStrictEqual(one.knobs[name], many.knobs[name])).map((name) => `the knob ${name}`),
    ...files.filter((name) => !isDeepStrictEqual(one.files.get(name), many.files.get(name))),
  ];
  if (differing.length > 0) throw new CheckFailure(`one worker and many disagree on ${differing.join(", ")}`);
}
