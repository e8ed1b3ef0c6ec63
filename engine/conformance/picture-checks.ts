import { ProblemError } from "../../comp/problems/problem.ts";
import type { Box } from "../../sdk/box.ts";
import type { Picture } from "../api.ts";
import { cutToBox, difference, findNaN, pixelDifference } from "./compare.ts";
import { otherValue } from "./other-value.ts";
import { CheckFailure, failOn } from "./outcome.ts";
import {
  EMPTY,
  EXTREME,
  FRAMES,
  ONE_PIXEL_BOX,
  ONE_PIXEL_FORMAT,
  type Setup,
  SMALL,
  sourceName,
  TALL,
  UNPLUGGED,
} from "./setups.ts";
import type { PictureRequest, Trial } from "./trial.ts";

/** Boxes to ask for: four uneven parts that cover the region, and then one column, one row and one pixel. */
function piecesOf([x, y, r, t]: Box): Box[] {
  const cutX = x + Math.floor((r - x) * 0.37);
  const cutY = y + Math.floor((t - y) * 0.61);
  return [
    [x, y, cutX, cutY],
    [cutX, y, r, cutY],
    [x, cutY, cutX + 1, t],
    [cutX + 1, cutY, r, t],
    [cutX, y, cutX + 1, t],
    [x, cutY, r, cutY + 1],
    [cutX, cutY, cutX + 1, cutY + 1],
  ];
}

async function comparePieces(trial: Trial, setup: Setup): Promise<void> {
  const whole = await trial.reference(setup);
  const subsets = [
    ...whole.channels.slice(0, 12).map((name) => [name]),
    whole.channels.filter((_, index) => index % 2),
  ];
  const requests: PictureRequest[] = [
    ...piecesOf(whole.region)
      .slice(0, setup === SMALL ? undefined : 4)
      .map((box) => ({ box })),
    ...(setup === SMALL ? subsets.map((channels) => ({ box: whole.region, channels })) : []),
  ];
  for (const request of requests) {
    const asked = `${request.channels?.join(", ") ?? "all channels"} of [${request.box?.join(", ")}]`;
    failOn(pixelDifference(await trial.picture(setup, request), whole), `with ${setup.name}, asked for ${asked}`);
  }
}

export async function wholeEqualsPieces(trial: Trial): Promise<void> {
  await comparePieces(trial, SMALL);
  await comparePieces(trial, TALL);
}

/** Gives undefined if the op refuses its input with a clear error, which is allowed. A crash is thrown on. */
async function unlessRefused(picture: Promise<Picture>): Promise<Picture | undefined> {
  try {
    return await picture;
  } catch (error) {
    if (error instanceof ProblemError && error.problems.every(({ stack }) => stack === undefined)) return undefined;
    throw error;
  }
}

export async function warmEqualsCold(trial: Trial): Promise<void> {
  const { op, knobs } = trial.subject;
  const engine = trial.harness.warm;
  const changes = Object.entries(op.knobs).flatMap(([name, knob]): [string, PictureRequest][] => {
    const value = otherValue(knob, knobs[name] ?? knob.default);
    return value === undefined ? [] : [[`after ${name} became ${JSON.stringify(value)}`, { knobs: { [name]: value } }]];
  });
  const original = await trial.reference(SMALL);
  const compareOriginal = async (when: string): Promise<void> =>
    failOn(difference(await trial.picture(SMALL, { engine }), original), when);

  await trial.picture(SMALL, { engine, box: piecesOf(original.region)[0] });
  await compareOriginal("after a part was cached");
  for (const [when, request] of [["at the next frame", { frame: FRAMES[1] }] as const, ...changes]) {
    const cold = await unlessRefused(trial.picture(SMALL, request));
    if (cold) failOn(difference(await trial.picture(SMALL, { ...request, engine, box: cold.region }), cold), when);
  }
  await compareOriginal("with every knob back as it was");
}

export async function oneWorkerEqualsMany(trial: Trial): Promise<void> {
  const engine = trial.harness.threaded;
  // Both setups run at once, so that the two jobs' strips interleave on the workers.
  const compare = async (setup: Setup): Promise<void> => {
    const [many, one] = await Promise.all([trial.picture(setup, { engine }), trial.reference(setup)]);
    failOn(difference(many, one), `with ${setup.name}, on ${engine.stats().threads} workers`);
  };
  await Promise.all([compare(TALL), compare(SMALL)]);
}

export async function oddInputsDoNoHarm(trial: Trial): Promise<void> {
  const ordinary = await trial.reference(SMALL);
  for (const setup of [UNPLUGGED, EMPTY, ONE_PIXEL_BOX, ONE_PIXEL_FORMAT, EXTREME]) {
    const asked = trial.reference(setup);
    // An unplugged input has no layers, so a sample that names one is rightly refused.
    const picture = await (setup === UNPLUGGED ? unlessRefused(asked) : asked).catch((error: unknown) => {
      throw error instanceof ProblemError ? new CheckFailure(`with ${setup.name}: ${error.message}`) : error;
    });
    if (picture && setup !== EXTREME && !findNaN(ordinary)) failOn(findNaN(picture), `with ${setup.name}`);
  }
  await comparePieces(trial, EXTREME);
  failOn(difference(await trial.picture(SMALL), ordinary), `in an ordinary picture after ${EXTREME.name}`);
}

export async function offGivesTheInput(trial: Trial): Promise<void> {
  const { subject } = trial;
  const input = await trial.picture(EXTREME, { node: sourceName(subject, subject.op.mainInput!) });
  const box = input.region;
  failOn(difference(await trial.picture(EXTREME, { box, knobs: { disable: true } }), input), "when disabled");
  if (subject.op.knobs.mix?.host) {
    const unmixed = await trial.picture(EXTREME, { box, knobs: { mix: 0 } });
    failOn(pixelDifference(unmixed, input) ?? pixelDifference(input, unmixed), "at mix 0");
  }
}

/** A Retime or a motion blur below the op may ask for any time. */
export async function worksBetweenFrames(trial: Trial): Promise<void> {
  const frame = FRAMES[0] + 0.25;
  const between = await trial.picture(SMALL, { frame });
  if (!findNaN(await trial.reference(SMALL))) failOn(findNaN(between), `at frame ${frame}`);
}

export async function zeroOutsideTheBox(trial: Trial): Promise<void> {
  for (const setup of [SMALL, TALL]) {
    const picture = await trial.reference(setup);
    failOn(pixelDifference(picture, cutToBox(picture)), `with ${setup.name}, outside [${picture.box.join(", ")}]`);
  }
}
