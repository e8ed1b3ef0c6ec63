// The Cryptomatte of the Pattern fixture: rows of balls on a floor.

const LAYER = "crypto_object";
const CELL = 16;
const RADIUS = 6;
/** Each object's id, as the hexadecimal bits of a float. They are the floats 1 to 5. */
const MANIFEST = { floor: "3f800000", ball1: "40000000", ball2: "40400000", ball3: "40800000", ball4: "40a00000" };

export const OBJECT_CHANNELS = ["R", "G", "B", "A"].map((part) => `${LAYER}00.${part}`);

export const OBJECT_METADATA = {
  "cryptomatte/f834d0a/name": LAYER,
  "cryptomatte/f834d0a/manifest": JSON.stringify(MANIFEST),
};

/**
 * A pixel's four Cryptomatte values: the id and coverage of the object that covers most of it, and then of the other.
 */
export function objectsAt(x: number, y: number): number[] {
  const [column, row] = [Math.floor(x / CELL), Math.floor(y / CELL)];
  const distance = Math.hypot(x + 0.5 - (column + 0.5) * CELL, y + 0.5 - (row + 0.5) * CELL);
  const covered = Math.min(1, Math.max(0, RADIUS + 0.5 - distance));
  const ball = 2 + ((column + 2 * row) & 3);
  return covered > 0.5 ? [ball, covered, 1, 1 - covered] : [1, 1 - covered, ball, covered];
}
