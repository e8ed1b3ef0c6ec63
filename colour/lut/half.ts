// The codes of 16-bit floats, by which a half-domain table is indexed.

export const HALF_CODES = 65_536;
/** What a minus sign adds to a code. */
export const HALF_SIGN = 0x8000;
export const HALF_ONE_CODE = 0x3c00;
export const HALF_MAX_CODE = 0x7bff;
export const HALF_MAX = 65_504;

export function valueOfHalf(code: number): number {
  const [exponent, mantissa] = [(code >> 10) & 31, code & 1023];
  const sign = code & HALF_SIGN ? -1 : 1;
  if (exponent === 31) return mantissa === 0 ? sign * Infinity : NaN;
  return (sign * (exponent === 0 ? 2 * mantissa : 1024 + mantissa) * (1 << exponent)) / 2 ** 25;
}
