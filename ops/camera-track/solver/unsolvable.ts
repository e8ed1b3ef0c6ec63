/** Why a shot has no camera, in the artist's words. */
export class Unsolvable extends Error {}

export const lostAt = (frame: number): Unsolvable =>
  new Unsolvable(`too few tracks agree on the camera at frame ${frame}. Track the frames before it and after it apart`);

/** What `solve` gives, or why it gave up. */
export function attempt<T>(solve: () => T): T | Unsolvable {
  try {
    return solve();
  } catch (error) {
    if (error instanceof Unsolvable) return error;
    throw error;
  }
}
