import sharp, { type OutputInfo } from "sharp";

/** The viewer draws the format's outline over the outermost pixels. */
const BORDER = 2;
/** A place is given up once it differs by this much, which keeps the search quick. */
const UNLIKE = 16;

const rgbOf = (image: string | Buffer): Promise<{ data: Buffer; info: OutputInfo }> =>
  sharp(image, { ignoreIcc: true }).removeAlpha().raw().toBuffer({ resolveWithObject: true });

/** The greatest difference, of 255, between a picture and the part of a screenshot that is most like it. */
export async function differenceOnScreen(screenshot: Buffer, file: string): Promise<number> {
  const [screen, picture] = await Promise.all([rgbOf(screenshot), rgbOf(file)]);
  const { width, height } = picture.info;
  let least = UNLIKE;

  function differenceAt(left: number, top: number): number {
    let worst = 0;
    for (let y = BORDER; y < height - BORDER && worst < least; y++) {
      const [onScreen, inPicture] = [3 * ((top + y) * screen.info.width + left), 3 * y * width];
      for (let at = 3 * BORDER; at < 3 * (width - BORDER) && worst < least; at++) {
        worst = Math.max(worst, Math.abs(screen.data[onScreen + at]! - picture.data[inPicture + at]!));
      }
    }
    return worst;
  }

  for (let top = 0; top + height <= screen.info.height; top++) {
    for (let left = 0; left + width <= screen.info.width; left++) least = Math.min(least, differenceAt(left, top));
  }
  return least;
}
