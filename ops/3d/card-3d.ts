import {
  Camera,
  type CameraMoment,
  cameras,
  defineOp,
  type Format,
  type KnobValues,
  knob,
  type Matrix,
  type Matrix4,
  Motion,
  matrices,
  matrices4,
  port,
  type TimedData,
} from "bipack/sdk";
import { formatOnly, moveKnobs, moveOverTime } from "../transform/move.ts";
import { cameraAt } from "./camera-at.ts";
import { parentPort, placementHandle, placementKnobs, worldMatrix } from "./placement.ts";

const cardKnobs = {
  ...placementKnobs,
  format: knob.format({ doc: "The result's format. The camera's aperture spans its width." }),
  ...moveKnobs,
};

interface CardInputs {
  readonly in: { readonly format: Format };
  readonly cam: TimedData<CameraMoment> | undefined;
  readonly parent: TimedData<Matrix4> | undefined;
}

/** From the image's pixels to those of the camera's picture. */
async function matrixOf(inputs: CardInputs, knobs: KnobValues<typeof cardKnobs>, time: number): Promise<Matrix> {
  const { width, height, pixelAspect } = inputs.in.format;
  const ontoCard = matrices.chain(
    matrices.move(-width / 2, -height / 2),
    matrices.scale(1 / width, 1 / (width * pixelAspect)),
  );
  const camera = (await inputs.cam?.at(time)) ?? cameras.standard;
  const [a, b, , c, d, e, , f, , , , , g, h, , i] = matrices4.chain(
    await worldMatrix(knobs, inputs.parent, time),
    cameras.toPixels(camera, knobs.format),
  );
  // On the card z is 0, so that column falls away, and so does the row of depth.
  const matrix = matrices.chain(ontoCard, [a!, b!, c!, d!, e!, f!, g!, h!, i!]);
  // Without perspective, `warp` would show a card that is behind the camera upside down.
  const isInFront = [0, width].some((x) => [0, height].some((y) => matrix[6] * x + matrix[7] * y + matrix[8] > 0));
  return isInFront && matrix.every(Number.isFinite) ? matrix : matrices.scale(0, 0);
}

export const Card3D = defineOp({
  name: "Card3D",
  doc:
    "Shows the image on a card, as a camera sees it. The card is a Card's: one unit wide, centred, and facing +z. " +
    "A run of transforms samples the image once, with the last one's filter.",
  inputs: {
    in: port.image(),
    cam: port.data(Camera, { timed: true, optional: true, doc: "Without one, a 50 mm camera at the origin." }),
    parent: parentPort,
  },
  knobs: cardKnobs,
  handles: [{ ...placementHandle, parent: "parent" }],
  samples: [
    { translate: [0, 0, -2.6], rotate: [-15, 40, 0] },
    { translate: [0, -0.1, 0], rotate: [-90, 0, 0], motionblur: 2 },
  ],
  async describe(context) {
    const { inputs, knobs, frame, knobsAt, log } = context;
    if (inputs.cam) await cameraAt({ inputs: { cam: inputs.cam }, frame, log });
    const matrixAt = async (time: number): Promise<Matrix> =>
      matrixOf(inputs, time === frame ? knobs : await knobsAt(time), time);
    return moveOverTime(context, matrixAt, knobs.format);
  },
  derive: {
    type: Motion,
    frames: formatOnly,
    at: ({ inputs, knobs, frame }) => matrixOf(inputs, knobs, frame),
  },
});
