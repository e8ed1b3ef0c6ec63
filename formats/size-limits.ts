import { IMAGE_LIMITS } from "bipack/sdk";

/** Why a picture of this size is neither read nor written, if it is not. */
export function sizeFault(width: number, height: number, longestSide: number = IMAGE_LIMITS.side): string | undefined {
  const size = `${width} × ${height} pixels`;
  if (Math.max(width, height) > longestSide) return `${size}, and the limit is ${longestSide} on a side`;
  if (width * height > IMAGE_LIMITS.pixels) return `${size}, and the limit is ${IMAGE_LIMITS.pixels} in all`;
  return undefined;
}
