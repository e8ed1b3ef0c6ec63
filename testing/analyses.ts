import type { StoredData } from "../comp/data/stored.ts";
import type { ExecuteOptions } from "../engine/api.ts";
import type { Nodes, TestEngine } from "./engine.ts";

/** A comp that is executed and edited step by step, as an artist would. Its format is 96×32. */
export class AnalysedShot {
  /** Of the last execute. */
  warnings: string[] = [];
  /** The frames that the last execute read. */
  framesRead: number[] = [];

  constructor(
    private readonly open: TestEngine["open"],
    public nodes: Nodes,
    public range: readonly [first: number, last: number],
  ) {}

  project(folder?: string): ReturnType<TestEngine["open"]> {
    const [first, last] = this.range;
    return this.open(this.nodes, { folder, settings: { first, last, format: [96, 32] } });
  }

  copy(): AnalysedShot {
    return new AnalysedShot(this.open, this.nodes, this.range);
  }

  set(node: string, knobs: Readonly<Record<string, unknown>>): this {
    const before = this.nodes[node]!;
    this.nodes = { ...this.nodes, [node]: { ...before, knobs: { ...before.knobs, ...knobs } } };
    return this;
  }

  async execute(node: string, options: ExecuteOptions = {}): Promise<this> {
    [this.warnings, this.framesRead] = [[], []];
    const onEvent: ExecuteOptions["onEvent"] = (event) => {
      if (event.event === "warning") this.warnings.push(event.message);
      if (event.event === "frame") this.framesRead.push(event.frame);
    };
    this.nodes = (await (await this.project()).execute([node], { ...options, onEvent })).nodes;
    return this;
  }

  stored(node: string, knob: string): StoredData {
    return this.nodes[node]!.knobs![knob] as StoredData;
  }

  async whyStale(node: string): Promise<string | undefined> {
    return (await (await this.project()).staleness()).get(node);
  }
}
