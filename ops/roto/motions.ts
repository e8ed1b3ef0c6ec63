import { followMotion, knob, type Log, type Matrix, Motion, port, type TimedData } from "bipack/sdk";
import { MOTIONS, type MotionPort } from "./shapes.ts";

type Reference = (typeof MOTIONS)[MotionPort];

const motionPort = (name: string) =>
  port.data(Motion, {
    optional: true,
    timed: true,
    doc:
      name === "motion"
        ? "Moves the shapes, as a Tracker or a Transform does, unless they are set to follow another port."
        : "Moves the layers and shapes that are set to follow it.",
  });

const referenceKnob = (name: string) =>
  knob.number(null, {
    label: name.replace("motion", "reference ").trim(),
    referenceFor: name,
    doc: `The frame at which ${name === "motion" ? "the motion" : name} leaves the shapes where they are. By default, the motion's first.`,
  });

export const motionPorts = Object.fromEntries(Object.keys(MOTIONS).map((name) => [name, motionPort(name)])) as {
  [Name in MotionPort]: ReturnType<typeof motionPort>;
};

export const referenceKnobs = Object.fromEntries(
  Object.entries(MOTIONS).map(([name, reference]) => [reference, referenceKnob(name)]),
) as { [Name in Reference]: ReturnType<typeof referenceKnob> };

export interface MotionContext {
  readonly inputs: Readonly<Record<MotionPort, TimedData<Matrix> | undefined>>;
  readonly knobs: Readonly<Record<Reference, number | null>>;
  readonly frame: number;
  readonly log: Log;
}

/** Gives a function from a time to the matrix of each of these ports that is wired. */
export async function followMotions(
  ports: readonly MotionPort[],
  { inputs, knobs, frame, log }: MotionContext,
): Promise<(time: number) => Promise<Map<string, Matrix>>> {
  const followed: [string, (time: number) => Promise<Matrix>][] = [];
  for (const name of ports) {
    const motion = inputs[name];
    // The warnings speak of "its motion", which is not enough among several.
    const warn: Log["warn"] = (message, options) => log.warn(message.replace("its motion", `its ${name}`), options);
    if (motion)
      followed.push([name, await followMotion(motion, knobs[MOTIONS[name]], { frame, log: { ...log, warn } })]);
    else if (name !== "motion") log.warn(`some of its shapes follow ${name}, but nothing is plugged in there`);
  }
  return async (time) =>
    new Map(await Promise.all(followed.map(async ([name, matrixAt]) => [name, await matrixAt(time)] as const)));
}
