import type { Format } from "../../sdk/box.ts";
import { IMAGE_LIMITS } from "../../sdk/limits.ts";
import { isInteger } from "../document/json.ts";
import { Fault } from "../problems/place.ts";
import { count } from "../problems/wording.ts";

export const FORMAT_FORMS = "[width, height] or [width, height, pixel aspect]";

export function makeFormat([width, height, pixelAspect = 1]: readonly number[]): Format {
  if (!isInteger(width) || !isInteger(height) || width < 1 || height < 1) {
    throw new Fault(`a format's width and height must be whole numbers from 1, not ${width} and ${height}`);
  }
  if (Math.max(width, height) > IMAGE_LIMITS.side) {
    throw new Fault(`${width}×${height} is over the limit of ${count(IMAGE_LIMITS.side)} pixels a side`);
  }
  if (pixelAspect <= 0) throw new Fault(`the pixel aspect must be above 0, not ${pixelAspect}`);
  return { width, height, pixelAspect };
}
