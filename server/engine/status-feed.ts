import { catalogFor, underConfig } from "../../comp/colour/under-config.ts";
import { providedTypes } from "../../comp/data/casting.ts";
import { Doubts } from "../../comp/problems/doubts.ts";
import { type Problem, wordedForEditor } from "../../comp/problems/problem.ts";
import { defaultsProblems } from "../../comp/show/defaults.ts";
import type { NodeStatus as Described, Engine, Project } from "../../engine/api.ts";
import { getOrMake } from "../../engine/base/recent.ts";
import { problemsOf } from "../handler.ts";
import type { NodeStatus, ParamsOf, StatusUpdate } from "../protocol.ts";
import { displayWarnings } from "./appended-node.ts";
import { DoubtSurvey } from "./doubt-survey.ts";
import type { Emit } from "./messages.ts";
import { Profile } from "./profile.ts";
import type { Snapshot } from "./snapshot.ts";

// In milliseconds.
/** Long enough for the viewer's request, which follows every edit, to go first. */
const AFTER_CHANGE = 60;
/** A pass that takes longer than this would be felt in the viewer, so it waits for a pause. */
const CHEAP_PASS = 10;
const PAUSE = 200;
/** While changes keep coming, a cheap pass is made this often. */
const WHILE_CHANGING = 400;
const PROFILE_EVERY = 500;

interface Pass {
  readonly project: Project;
  readonly revision: number;
  readonly frame: number;
  readonly nodes: ReadonlyMap<string, Described>;
  readonly ofDisplay: readonly Problem[];
}

const problemsIn = (nodes: Pass["nodes"]): Problem[] => [...nodes.values()].flatMap(({ problems }) => problems);

/** Tells an editor how each node stands. It sends only what has changed, and gives way to the viewer. */
export class StatusFeed {
  private watched: ParamsOf<"watch"> | undefined;
  private hasDocument = false;
  private readonly sent = new Map<string, string>();
  private sentConfig: StatusUpdate["config"];
  private last: Pass | undefined;
  private stale: { readonly project?: Project; readonly warnings: readonly Problem[] } = { warnings: [] };
  private readonly survey = new DoubtSurvey(
    () => this.send(),
    (error) => this.logFailure(error),
  );
  private provides = new Map<string, readonly string[]>();
  private readonly profile: Profile;
  private lastPassTime = 0;
  private waitingSince = 0;
  private pass = new AbortController();
  private staleCheck = new AbortController();
  private timer: NodeJS.Timeout | undefined;
  private profileTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly current: () => { readonly snapshot: Snapshot; readonly revision: number },
    private readonly emit: Emit,
    private readonly beforePass: (snapshot: Snapshot, frame: number) => void,
  ) {
    this.profile = new Profile(engine);
  }

  watch(watched: ParamsOf<"watch">): void {
    if (watched.profile !== (this.watched?.profile ?? false)) {
      clearInterval(this.profileTimer);
      if (watched.profile) this.profileTimer = setInterval(() => this.send(), PROFILE_EVERY);
    }
    this.watched = watched;
    this.schedule();
  }

  /** The document, its footage or its ops have changed. */
  invalidate(): void {
    this.hasDocument = true;
    this.staleCheck.abort();
    this.schedule();
  }

  /** Computing pixels, or a render, has raised a warning that describing could not know of. */
  recall(): void {
    this.survey.restart();
    this.schedule();
  }

  forgetSent(): void {
    this.survey.forget();
    this.sent.clear();
    this.sentConfig = undefined;
    this.last = undefined;
    this.stale = { warnings: [] };
  }

  close(): void {
    clearTimeout(this.timer);
    clearInterval(this.profileTimer);
    this.survey.pause();
    this.pass.abort();
    this.staleCheck.abort();
  }

  private schedule(): void {
    if (!this.watched || !this.hasDocument) return;
    if (this.watched.profile) this.profile.update(true);
    this.pass.abort();
    this.survey.pause();
    const isCheap = this.lastPassTime < CHEAP_PASS;
    if (!this.timer) this.waitingSince = performance.now();
    else if (isCheap && performance.now() - this.waitingSince > WHILE_CHANGING) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.describe(), isCheap ? AFTER_CHANGE : PAUSE);
  }

  private async describe(): Promise<void> {
    this.timer = undefined;
    this.pass = new AbortController();
    const { signal } = this.pass;
    const { frame } = this.watched!;
    const start = performance.now();
    try {
      const { snapshot, revision } = this.current();
      const { project } = snapshot;
      this.beforePass(snapshot, frame);
      const nodes = await project.status({ frame, signal });
      const ofDisplay = await displayWarnings(snapshot, signal);
      signal.throwIfAborted();
      if (project !== this.last?.project) this.provides = new Map();
      this.last = { project, revision, frame, nodes, ofDisplay };
      this.survey.resume(project, frame, problemsIn(nodes));
      this.send();
      if (this.stale.project !== project) void this.checkStaleness(project);
    } catch (error) {
      if (!signal.aborted) this.logFailure(error);
    }
    this.lastPassTime = Math.max(performance.now() - start, signal.aborted ? this.lastPassTime : 0);
  }

  /** It may have to read footage, so the earlier verdicts stand until it is through. */
  private async checkStaleness(project: Project): Promise<void> {
    this.staleCheck = new AbortController();
    const { signal } = this.staleCheck;
    this.stale = { ...this.stale, project };
    try {
      const doubts = new Doubts();
      const reasons = await project.staleness({ signal, onDoubt: doubts.add });
      const isNews = reasons.size + this.stale.warnings.length > 0;
      if (signal.aborted || !isNews) return;
      this.stale = { project, warnings: doubts.problems() };
      this.send();
    } catch (error) {
      if (!signal.aborted) this.logFailure(error);
    }
  }

  private logFailure(error: unknown): void {
    for (const { message, node } of problemsOf(error)) this.emit("log", { level: "error", message, node });
  }

  private statusOf(project: Project, name: string, { image }: Described, problems: readonly Problem[]): NodeStatus {
    if (!this.provides.has(name)) this.provides.set(name, providedTypes(project.comp, this.engine.catalog, name));
    const fps = image?.metadata["movie:fps"];
    return {
      problems: problems.map(wordedForEditor),
      image: image && { format: image.format, box: image.box, channels: image.channels, range: image.range },
      fps: typeof fps === "number" ? Number(fps.toFixed(3)) : undefined,
      provides: this.provides.get(name),
      stale: this.stale.warnings.some(({ node }) => node === name) || undefined,
      seconds: this.watched!.profile ? this.profile.secondsOf(name) : undefined,
    };
  }

  private showProblems({ comp, config }: Project): Problem[] {
    const { show } = this.current().snapshot.home;
    const catalog = catalogFor(comp, underConfig(this.engine.catalog, config));
    return show ? [...show.problems, ...defaultsProblems(show, catalog)] : [];
  }

  private send(): void {
    if (!this.last) return;
    const { project, revision, frame, nodes, ofDisplay } = this.last;
    this.profile.update(!this.watched!.profile);
    const byNode = new Map<string | undefined, Problem[]>();
    for (const problem of [...this.survey.widen(problemsIn(nodes)), ...this.stale.warnings])
      getOrMake(byNode, problem.node, () => []).push(problem);
    const changed: [string, NodeStatus][] = [];
    for (const [name, described] of nodes) {
      const status = this.statusOf(project, name, described, byNode.get(name) ?? []);
      const text = JSON.stringify(status);
      if (this.sent.get(name) !== text) changed.push([name, status]);
      this.sent.set(name, text);
    }
    const ofComp = project.problems.filter(({ node }) => node === undefined);
    const problems = [...this.showProblems(project), ...ofComp, ...ofDisplay].map(wordedForEditor);
    const config = project.config ?? null;
    const news = config === this.sentConfig ? {} : { config };
    this.sentConfig = config;
    this.emit("status", { revision, frame, nodes: Object.fromEntries(changed), problems, ...news });
  }
}
