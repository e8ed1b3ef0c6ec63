import { accessSync, constants, existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { everyNode } from "../../../comp/groups/paths.ts";
import { compError, errorAt, warningAt } from "../../../comp/problems/place.ts";
import type { Problem } from "../../../comp/problems/problem.ts";
import { FileError } from "../../../sdk/errors.ts";
import type { Collected, Dependency, DependencyOptions } from "../../api.ts";
import { JobError } from "../../base/errors.ts";
import type { LoadedComp } from "../../document/loaded-comp.ts";
import { throughLinks, writeCompFile } from "../../files/comp-file.ts";
import { asFileError } from "../../files/file-errors.ts";
import type { Job } from "../job.ts";
import { Collection, type Copy } from "./collection.ts";
import { ConfigCopy } from "./config-copy.ts";
import { CONFIG, dependenciesAndConfigUse, filesOf, OCIO } from "./dependencies.ts";
import { type Layout, layoutOf } from "./layout.ts";
import { portableComp, resolvedPathsOf } from "./portable.ts";
import { withRangesFixed } from "./ranges.ts";

interface NodeCopy extends Copy {
  readonly node: string;
  readonly frame: number;
}

const isOfConfig = ({ knob }: Dependency): boolean => knob === OCIO;

/** Each file once. A precomp may be yet to render, and any other file that is missing is among the problems. */
function copiesOf(inputs: readonly Dependency[], layoutFor: (input: Dependency) => Layout, first: number): NodeCopy[] {
  const copies = inputs.flatMap((input) =>
    filesOf(input).map((from, at) => {
      return { from, to: layoutFor(input)(from), node: input.node ?? input.knob!, frame: input.frames?.[at] ?? first };
    }),
  );
  return [...new Map(copies.map((copy) => [copy.to, copy])).values()].filter(({ from }) => existsSync(from));
}

function requireReadable({ from }: Copy): void {
  try {
    accessSync(from, constants.R_OK);
  } catch (error) {
    throw asFileError(error, from, "cannot be read");
  }
}

async function copyAll(job: Job, collection: Collection, copies: readonly NodeCopy[]): Promise<void> {
  const total = copies.length;
  job.emit({ event: "start", total });
  for (const [at, copy] of copies.entries()) {
    const { node, frame } = copy;
    const [file, start] = [join(collection.folder, copy.to), performance.now()];
    await job.yieldIfDue();
    if (collection.holds(copy)) job.emit({ event: "skipped", node, frame, file });
    else {
      await collection.add(copy, job.signal).finally(job.checkCancelled);
      job.emit({ event: "wrote", node, frame, file, seconds: (performance.now() - start) / 1000 });
    }
    job.emit({ event: "frame", frame, done: at + 1, total });
  }
}

/** What whoever gets the collection will find lacking. */
function omissions({ document }: LoadedComp, inputs: readonly Dependency[]): Problem[] {
  const copied = new Set(inputs.filter(({ isNeeded }) => isNeeded).map(({ file }) => file));
  const bundles = new Set([...everyNode(document.nodes)].flatMap(([, { bundle }]) => bundle ?? []));
  return [
    ...inputs
      .filter(({ file }) => !copied.has(file))
      .map(({ node, knob, file }) =>
        warningAt({ node, knob, file }, `${file} is not copied, since no render needs it`),
      ),
    ...inputs
      .filter(({ node, file }) => node === undefined && !existsSync(file))
      .map(({ knob, file }) => errorAt({ file }, `${knob}: ${file}: no such file`)),
    ...[...bundles].map((bundle) =>
      warningAt({}, `the comp uses the bundle ${bundle}, which is not copied. Send it too`),
    ),
  ];
}

/** A file that another links to is found from that other's folder, which fails if only one of them lay below the comp. */
function brokenLinks(inputs: readonly Dependency[], layout: Layout): Problem[] {
  return inputs.flatMap(({ node, knob, file }) => {
    const from = knob === undefined && inputs.find((each) => each.node === node && each.knob !== undefined)?.file;
    if (!from || relative(dirname(from), file) === relative(dirname(layout(from)), layout(file))) return [];
    return [
      warningAt({ node, file }, `${file} is copied to ${layout(file)}, where the copy of ${from} will not find it`),
    ];
  });
}

export async function collect(job: Job, into: string, options: DependencyOptions): Promise<Collected> {
  const { loaded } = job;
  const { home, document, registry } = loaded;
  const folder = resolve(into);
  if (throughLinks(folder) === throughLinks(home.folder))
    throw compError(`${folder} is the comp's own folder. Collect into another`, { file: folder });

  const { files: all, problems, configUse } = await dependenciesAndConfigUse(job, options);
  const files = all.filter(({ node, knob }) => node !== undefined || knob !== CONFIG);
  const inputs = files.filter(({ kind }) => kind === "input");
  const paths = [
    ...files.filter((file) => !isOfConfig(file)).map(({ file }) => file),
    ...resolvedPathsOf(document, registry.catalog, home).filter((path) => path !== loaded.config?.path),
  ];
  const ofConfig = files.filter(isOfConfig).map(({ file }) => file);
  const config = loaded.config && new ConfigCopy(job, configUse, ofConfig, paths);
  const layout = layoutOf(paths, home.folder);
  const portable = portableComp(await withRangesFixed(job, files), registry.catalog, home, layout);

  const name = `${home.name ?? "untitled"}.bipack`;
  const copies = copiesOf(
    inputs.filter(({ isNeeded }) => isNeeded),
    (input) => (isOfConfig(input) ? config!.layout : layout),
    loaded.settings.first,
  );
  try {
    copies.forEach(requireReadable);
    const collection = new Collection(folder);
    await collection.claim([{ from: join(home.folder, name), to: name }, ...copies]);
    await copyAll(job, collection, copies);
  } catch (error) {
    throw error instanceof FileError ? new JobError([errorAt({ file: error.path }, error.message)]) : error;
  }
  const { comp, problems: ofCopy = [] } = (await config?.tried(config.applyTo(portable), folder, options)) ?? {
    comp: portable,
  };
  // The comp comes last, so that a collection which has one is whole.
  await writeCompFile(join(folder, name), comp, job.checkCancelled);

  // Only a missing file is the collection's fault. An analysis that is still to run, say, is the comp's own.
  const weighed = [
    ...problems,
    ...ofCopy.filter(({ severity }) => severity === "warning" || problems.length === 0),
  ].map((problem): Problem => (problem.file === undefined ? { ...problem, severity: "warning" } : problem));
  return {
    file: join(folder, name),
    problems: [...weighed, ...omissions(loaded, inputs), ...brokenLinks(inputs, layout)],
  };
}
