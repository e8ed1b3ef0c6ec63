// The one place where bundles' hooks and commands are run: for the editor, the command line, the farm and scripts.
import type { Comp } from "../../comp/document/document.ts";
import { own } from "../../comp/document/document.ts";
import { suggest } from "../../comp/problems/nearest.ts";
import { compError } from "../../comp/problems/place.ts";
import { quote } from "../../comp/problems/wording.ts";
import { resolveSettings } from "../../comp/settings/settings.ts";
import type { Engine, JobEvent, JobOptions, Project, WriteOptions } from "../../engine/api.ts";
import type { BundleHooks, RenderContext, ScriptContext } from "../../sdk/api/bundle.ts";
import type { RenderedFile } from "../../sdk/api/jobs.ts";
import { type CommandRequest, type CompState, type EngineLink, type HookedProject, runJob } from "../link.ts";
import { renderedFileOf } from "../rendered-files.ts";

/** It brings in the whole API, which most commands never need. */
const lend: typeof import("./lend.ts").lend = async (...loan) => (await import("./lend.ts")).lend(...loan);

const REFUSALS: Readonly<Record<keyof BundleHooks, string>> = {
  beforeSave: "stopped the save",
  beforeRender: "stopped the render",
  afterRender: "failed after the render",
};

function linkTo(engine: Engine): EngineLink {
  const projects = new WeakMap<CompState, HookedProject>();
  function call(state: CompState, job: Parameters<typeof runJob>[1], ...args: unknown[]): Promise<unknown> {
    projects.set(state, projects.get(state) ?? openWithHooks(engine, state));
    return runJob(projects.get(state)!, job, args);
  }
  return { catalog: engine.catalog, call: call as EngineLink["call"], release: () => {} };
}

/** In the order that the bundles were found. The first that throws stops the others. */
async function runHooks(
  engine: Engine,
  state: CompState,
  name: keyof BundleHooks,
  job: JobOptions,
  details: (context: ScriptContext) => object = () => ({}),
): Promise<void> {
  for (const bundle of engine.bundles) {
    const hook = bundle.hooks?.[name] as ((context: ScriptContext) => unknown) | undefined;
    if (!hook) continue;
    const refusal = `the bundle "${bundle.name}" ${REFUSALS[name]}`;
    await lend({ link: linkTo(engine), state, bundle, holder: "hook", name, refusal }, job, (context) =>
      hook.call(bundle.hooks, { ...context, ...details(context) }),
    );
  }
}

const ofRender =
  (nodes: readonly string[], frames: readonly number[], more: object = {}) =>
  ({ comp }: ScriptContext): Pick<RenderContext, "nodes" | "frames"> => ({
    nodes: nodes.map((name) => comp.node(name)),
    frames: [...frames],
    ...more,
  });

/** Runs work that may write files. The hooks run only if it does, and only once it is known to be valid. */
async function betweenHooks<T, Options extends WriteOptions>(
  engine: Engine,
  state: CompState,
  options: Options,
  work: (options: Options) => Promise<T>,
): Promise<T> {
  if (!engine.bundles.some(({ hooks }) => hooks)) return work(options);
  const files: RenderedFile[] = [];
  let written: Parameters<typeof ofRender> | undefined;
  const result = await work({
    ...options,
    onEvent(event: JobEvent): void {
      files.push(...renderedFileOf(event));
      options.onEvent?.(event);
    },
    beforeWriting(nodes: readonly string[], frames: readonly number[]): Promise<void> {
      written = [nodes, frames, { files }];
      return runHooks(engine, state, "beforeRender", options, ofRender(nodes, frames));
    },
  });
  if (written) await runHooks(engine, state, "afterRender", options, ofRender(...written));
  return result;
}

async function runCommand(engine: Engine, state: CompState, request: CommandRequest): Promise<Comp> {
  const bundle = engine.bundles.find(({ name }) => name === request.bundle);
  if (!bundle) {
    const advice = suggest(request.bundle, () => engine.bundles.map(({ name }) => name));
    throw compError(`the bundle ${quote(request.bundle)} is not loaded${advice}`);
  }
  const command = own(bundle.commands, request.command);
  if (!command) {
    const advice = suggest(request.command, () => Object.keys(bundle.commands ?? {}));
    throw compError(`the bundle "${bundle.name}" has no command ${quote(request.command)}${advice}`);
  }
  const { frame = resolveSettings(state.comp).first } = request;
  const names = { name: `the command ${request.command}`, refusal: command.label };
  return lend({ link: linkTo(engine), state, bundle, holder: "command", ...names }, request, (context) =>
    command.run({ ...context, frame, selection: request.selection.map((name) => context.comp.node(name)) }),
  );
}

export function openWithHooks(engine: Engine, state: CompState): HookedProject {
  return withHooks(engine, engine.open(state.comp, state.home), state);
}

/** For a project that is open already. */
export function withHooks(engine: Engine, project: Project, { file, home }: Omit<CompState, "comp">): HookedProject {
  const state = { comp: project.comp, file, home };
  return {
    ...project,
    render: (options = {}) => betweenHooks(engine, state, options, project.render),
    execute: (nodes, options = {}) => betweenHooks(engine, state, options, (hooked) => project.execute(nodes, hooked)),
    beforeSave: (job) => runHooks(engine, state, "beforeSave", job),
    beforeRender: (nodes, frames, job) => runHooks(engine, state, "beforeRender", job, ofRender(nodes, frames)),
    runCommand: (request) => runCommand(engine, state, request),
    configFacts: async () => project.config && { menus: project.config, luma: project.settings.luma },
    migrated: async () => project.comp,
  };
}
