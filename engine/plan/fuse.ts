import { type Box, boxes } from "../../sdk/box.ts";
import { constant } from "../../sdk/pixel/term.ts";
import { hashText } from "../base/hash.ts";
import { getOrMake, Recent } from "../base/recent.ts";
import type { Channel, PixelStep } from "../graph/steps.ts";
import { type CompiledKernel, emitKernel, type Kernel } from "../kernels/emit.ts";
import { InstructionList, markLive } from "../kernels/program.ts";

/** What a kernel must compute of one of its steps. */
interface Use {
  /** The instructions whose results are wanted. */
  readonly outputs: Set<number>;
  /** The box in which the step's values are read. */
  reach: Box;
  /** Marks the instructions that those results depend on. */
  live?: Uint8Array;
  /** Each live instruction's index in the kernel. */
  readonly placed: number[];
}

const compiledKernels = new Recent<string, CompiledKernel>(512);

/** Follows the wanted channels up through the group, so that nothing else is computed or fetched. */
function findUses(group: readonly PixelStep[], channels: readonly string[]): Map<string, Use> {
  const uses = new Map(
    group.map((step): [string, Use] => [step.hash, { outputs: new Set(), reach: boxes.empty, placed: [] }]),
  );
  const want = (step: PixelStep, channel: string, box: Box): void => {
    const use = uses.get(step.hash)!;
    use.outputs.add(step.program.outputs.get(channel)!.instruction);
    use.reach = boxes.union(use.reach, box);
  };
  for (const channel of channels) want(group[0]!, channel, group[0]!.box);

  for (const step of group) {
    const use = uses.get(step.hash)!;
    use.live = markLive(step.program.instructions, use.outputs);
    step.program.instructions.forEach(({ op, slot }, index) => {
      const input = op === "input" && use.live![index] ? step.inputs[slot]! : undefined;
      if (input?.step?.kind !== "pixel" || !uses.has(input.step.hash)) return;
      want(input.step, input.name, boxes.intersect(use.reach, input.box));
    });
  }
  return uses;
}

/** Joins the programs of a group's steps into one list of instructions. */
class KernelBuilder {
  readonly list = new InstructionList();
  readonly uniforms: number[] = [];
  readonly tables: Float32Array[] = [];
  readonly inputs: Channel[] = [];
  private readonly constants = new Map<number, number>();
  private readonly inputSlots = new Map<string, number>();

  constructor(private readonly uses: ReadonlyMap<string, Use>) {}

  addStep(step: PixelStep): void {
    const { live, placed, reach } = this.uses.get(step.hash)!;
    const firstTable = this.tables.length;
    this.tables.push(...step.tables);
    step.program.instructions.forEach(({ op, args, slot }, index) => {
      if (!live![index]) return;
      const placedArgs = args.map((arg) => placed[arg]!);
      if (op === "input") placed[index] = this.input(step.inputs[slot]!, reach);
      else if (op === "uniform") placed[index] = this.number(step.uniforms[slot]!);
      else if (op === "position") placed[index] = this.position(slot, step.pixelSize);
      else if (op === "constant") placed[index] = this.constant(slot);
      else placed[index] = this.list.add(op, placedArgs, op === "lookup" ? firstTable + slot : slot);
    });
  }

  outputOf(step: PixelStep, channel: string): number {
    return this.uses.get(step.hash)!.placed[step.program.outputs.get(channel)!.instruction]!;
  }

  /** V8 rebuilds a vector constant wherever it is used, but keeps a loaded one, so constants are uniforms too. */
  private constant(bits: number): number {
    return getOrMake(this.constants, bits, () => this.list.add("uniform", [], this.uniforms.push(bits) - 1));
  }

  private number(value: number): number {
    return this.list.add("uniform", [], this.uniforms.push(constant(value).slot) - 1);
  }

  private position(axis: number, pixelSize: number | undefined): number {
    const position = this.list.add("position", [], axis);
    return pixelSize === undefined ? position : this.list.add("mul", [position, this.number(pixelSize)]);
  }

  input(channel: Channel, reach: Box): number {
    const { step, name, value } = channel;
    if (step?.kind === "pixel" && this.uses.has(step.hash)) {
      const computed = this.outputOf(step, name);
      return boxes.contains(channel.box, reach) ? computed : this.clip(computed, channel.box);
    }
    const box = boxes.intersect(channel.box, reach);
    const key = `${step ? `${step.hash} ${name}` : constant(value).slot} ${box}`;
    const slot = getOrMake(this.inputSlots, key, () => this.inputs.push({ step, name, value, box }) - 1);
    return this.list.add("input", [], slot);
  }

  /** Masks a fused value to its channel's box, since a channel is 0 outside that. */
  private clip(value: number, box: Box): number {
    const { list } = this;
    let clipped = value;
    for (const axis of [0, 1] as const) {
      const position = list.add("position", [], axis);
      const afterStart = list.add("le", [this.number(box[axis]), position]);
      const beforeEnd = list.add("lt", [position, this.number(box[axis + 2]!)]);
      clipped = list.add("and", [clipped, list.add("and", [afterStart, beforeEnd])]);
    }
    return clipped;
  }
}

/**
 * Compiles `channels` of the group's first step into one kernel. In the group, each step comes before those that
 * it reads. The kernel's outputs are `channels`, and then plain copies of `copied`, which lie outside the group.
 * `inputs` are all the channels that it reads from outside, by slot.
 */
export function fuse(
  group: readonly PixelStep[],
  channels: readonly string[],
  copied: readonly Channel[],
): { kernel: Kernel; inputs: readonly Channel[] } {
  const builder = new KernelBuilder(findUses(group, channels));
  for (const step of group.toReversed()) builder.addStep(step);
  const outputs = [
    ...channels.map((channel) => builder.outputOf(group[0]!, channel)),
    ...copied.map((channel) => builder.input(channel, group[0]!.box)),
  ];

  const { list, uniforms, tables, inputs } = builder;
  const counts = { uniforms: uniforms.length, tables: tables.length, inputs: inputs.length };
  const key = hashText(`${list.key()} ${outputs} ${tables.length}`);
  const compiled = getOrMake(compiledKernels, key, () => emitKernel(list.instructions, outputs, counts));
  return { kernel: { key, uniforms: Int32Array.from(uniforms), tables, ...compiled }, inputs };
}
