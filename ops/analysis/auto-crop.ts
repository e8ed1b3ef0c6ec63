import { boxes, defineOp, FrameStats, port } from "bipack/sdk";

export const AutoCrop = defineOp({
  name: "AutoCrop",
  doc: "Shrinks the bounding box to the pixels that are not zero, so that the nodes below have less to do.",
  inputs: { in: port.image(), stats: port.data(FrameStats, { timed: true, doc: "From a CurveTool." }) },
  async describe({ inputs: { in: image, stats }, frame }) {
    const measured = boxes.enclose((await stats.require(frame)).box);
    if (boxes.contains(measured, image.box)) return image;
    // What was cut off is zeros, so filters must not repeat the new edge.
    return image.with({ box: boxes.intersect(image.box, measured), edges: "black" });
  },
});
