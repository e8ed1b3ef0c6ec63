import type { Knobs } from "../../sdk/knobs.ts";
import type { ParamsContext } from "../../sdk/op.ts";
import type { Ports } from "../../sdk/ports.ts";
import { mapValues } from "../base/records.ts";
import type { LinkedOp } from "../bundles/registry.ts";
import { Recipe } from "../graph/image.ts";
import type { Job } from "../jobs/job.ts";
import type { NodeKnobs } from "./knobs.ts";
import type { PortValue, PortValues } from "./port-messages.ts";

export type HookContext = ParamsContext<Ports, Knobs>;

/** A node with its knobs evaluated and its inputs described: all that its hooks need. */
export interface NodeAtFrame extends NodeKnobs {
  readonly name: string;
  readonly frame: number;
  readonly op: LinkedOp;
  /** The op's own. */
  readonly ports: PortValues;
  readonly mask: Recipe | undefined;
  readonly main: Recipe;
  /** The main input's name among the packed ports. */
  readonly mainName: string;
  /** The channels that the host's knob picks. */
  readonly chosen: readonly string[];
  /** The stamps of the files that it depends on, by path. */
  readonly files: Map<string, string | undefined>;
  readonly rangesOf: HookContext["rangesOf"];
  knobsAt(frame: number): Promise<NodeKnobs["knobs"]>;
}

const unwrapData = (value: PortValue): unknown => (value && "data" in value ? value.data : value);

/** `main` stands in for the main input, which the host may have unpremultiplied. */
export function hookContext(job: Job, node: NodeAtFrame, main: Recipe = node.main): HookContext {
  const { settings } = job.loaded;
  const { edges = "auto" } = node.host;
  const inputs = mapValues(node.ports, (value, port) => (port === node.mainName ? main : unwrapData(value)));
  return {
    inputs: inputs as HookContext["inputs"],
    ...job.toolsFor({ node: node.name, bundle: node.op.bundle }),
    knobs: node.knobs,
    knobsAt: node.knobsAt,
    rangesOf: node.rangesOf,
    frame: node.frame,
    settings,
    channels: node.chosen,
    edges: edges === "auto" ? main.edges : edges,
    blank: (format = settings.format) => Recipe.blank(format),
    files: {
      frames: (pattern) => job.framesOnDisk(pattern),
      identify(path, part) {
        const identity = job.identify(path, part);
        node.files.set(path, identity?.stamp);
        return identity;
      },
    },
  };
}
