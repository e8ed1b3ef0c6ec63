// Node 20 and browsers share no quick way between bytes and base64.

const DIGITS = Uint8Array.from("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", (digit) =>
  digit.charCodeAt(0),
);
const PADDING = "=".charCodeAt(0);
const VALUES = Int8Array.from({ length: 256 }, (_, code) => DIGITS.indexOf(code));

export function toBase64(bytes: Uint8Array): string {
  const codes = new Uint8Array(Math.ceil(bytes.length / 3) * 4);
  for (let from = 0, to = 0; from < bytes.length; from += 3, to += 4) {
    const group = (bytes[from]! << 16) | ((bytes[from + 1] ?? 0) << 8) | (bytes[from + 2] ?? 0);
    codes[to] = DIGITS[group >> 18]!;
    codes[to + 1] = DIGITS[(group >> 12) & 63]!;
    codes[to + 2] = DIGITS[(group >> 6) & 63]!;
    codes[to + 3] = DIGITS[group & 63]!;
  }
  return new TextDecoder().decode(codes.fill(PADDING, Math.ceil((bytes.length * 4) / 3)));
}

/** Gives undefined if the text is not base64. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> | undefined {
  const codes = new TextEncoder().encode(text);
  if (codes.length % 4 !== 0) return undefined;
  const padding = text.endsWith("==") ? 2 : Number(text.endsWith("="));
  codes.fill(DIGITS[0]!, codes.length - padding);
  const bytes = new Uint8Array((codes.length / 4) * 3 - padding);
  for (let from = 0, to = 0; from < codes.length; from += 4, to += 3) {
    const high = (VALUES[codes[from]!]! << 18) | (VALUES[codes[from + 1]!]! << 12);
    const group = high | (VALUES[codes[from + 2]!]! << 6) | VALUES[codes[from + 3]!]!;
    if (group < 0) return undefined;
    // A typed array ignores the writes past its end that padding makes.
    bytes[to] = group >> 16;
    bytes[to + 1] = group >> 8;
    bytes[to + 2] = group;
  }
  return bytes;
}
