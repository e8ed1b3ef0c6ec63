import { own } from "../../comp/document/document.ts";
import type { ImageInfo } from "../../sdk/image.ts";
import type { TimedTile } from "../../sdk/op.ts";
import type { InputTile, Need, Stage } from "../../sdk/stage.ts";
import { getOrMake } from "../base/recent.ts";
import type { AnyOp } from "./bundle.ts";
import { openPorts, type PortMessages } from "./port-messages.ts";

export interface ComputeParams {
  readonly knobs: Readonly<Record<string, unknown>>;
  readonly params: unknown;
  readonly ports: PortMessages;
  /** For each image, the frames that the op's `frames` hook named. The image at each is an input of the stage too. */
  readonly frames: Readonly<Record<string, readonly number[]>>;
}

/** The stage's own `in` is the image that the result is laid over, so ports go by other names. */
export const stageInputName = (image: string, frame?: number): string => `${image}@${frame ?? ""}`;

const portOf = (image: string): string => image.split("#")[0]!;

function timedTile(image: string, tiles: Readonly<Record<string, InputTile | undefined>>): TimedTile {
  const at = (frame: number): InputTile => {
    const tile = tiles[stageInputName(image, frame)];
    if (!tile) throw new RangeError(`the op's \`frames\` hook did not name frame ${frame} of ${portOf(image)}`);
    return tile;
  };
  return Object.assign(tiles[stageInputName(image)]!, { at });
}

function makeStage(op: AnyOp): Stage<ComputeParams> {
  return {
    needs({ params: { knobs, params, ports, frames }, output }) {
      const images: string[] = [];
      const inputs = openPorts(ports, (image, info): ImageInfo => {
        images.push(image);
        return info;
      });
      const byPort: Readonly<Record<string, Need | undefined>> | undefined = op.needs?.({
        inputs: inputs as never,
        knobs,
        params,
        output,
      });
      const stray = Object.keys(byPort ?? {}).find((port) => !own(op.inputs, port));
      if (stray !== undefined) throw new TypeError(`\`needs\` names "${stray}", which is not one of the op's ports`);
      return Object.fromEntries(
        images.flatMap((image) => {
          const need = byPort ? own(byPort, portOf(image)) : output;
          if (Array.isArray(need)) throw new TypeError(`\`needs\` gives { ${portOf(image)}: { box } }, not a bare box`);
          return [undefined, ...(own(frames, image) ?? [])].map((frame) => [stageInputName(image, frame), need]);
        }),
      );
    },
    compute({ params: { knobs, params, ports }, inputs: tiles, ...rest }) {
      const inputs = openPorts(ports, (image) => timedTile(image, tiles));
      return op.compute!({ inputs: inputs as never, knobs, params, ...rest });
    },
  };
}

const stages = new WeakMap<AnyOp, Stage<ComputeParams>>();

/** An op's `needs` and `compute`, as the stage that they are short for. */
export const stageOfOp = (op: AnyOp): Stage<ComputeParams> => getOrMake(stages, op, () => makeStage(op));
