// The part of "bipack/sdk" that a bundle's ui.js may use in the editor's page. Types are free to import besides.

export { beziers } from "./beziers.ts";
export { boxes } from "./box.ts";
export { channels } from "./channels.ts";
export { sampleCurve } from "./curve.ts";
export { matrices } from "./imaging/matrix.ts";
export { IMAGE_LIMITS } from "./limits.ts";
export { sequence } from "./sequence.ts";
export { cameras } from "./space/cameras.ts";
export { matrices4 } from "./space/matrix4.ts";
export { xy } from "./xy.ts";
