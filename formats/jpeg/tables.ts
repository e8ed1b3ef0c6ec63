// The example tables of ITU-T T.81, annex K. Each list holds those of luma, and then those of chroma.

/** In zigzag order. */
const STEPS_AT_QUALITY_50 = [
  [
    16, 11, 12, 14, 12, 10, 16, 14, 13, 14, 18, 17, 16, 19, 24, 40, 26, 24, 22, 22, 24, 49, 35, 37, 29, 40, 58, 51, 61,
    60, 57, 51, 56, 55, 64, 72, 92, 78, 64, 68, 87, 69, 55, 56, 80, 109, 81, 87, 95, 98, 103, 104, 103, 62, 77, 113,
    121, 112, 100, 120, 92, 101, 103, 99,
  ],
  [
    17, 18, 18, 24, 21, 24, 47, 26, 26, 47, 99, 66, 56, 66, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99,
    99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99,
    99, 99, 99, 99, 99, 99,
  ],
];

/** As a file holds them: a table's number, how many codes it has of each length from 1 to 16, and their symbols. */
export const HUFFMAN_TABLES: readonly Uint8Array[] = [
  "0000010501010101010100000000000000000102030405060708090a0b",
  "100002010303020403050504040000017d01020300041105122131410613516107227114328191a1082342b1c11552d1" +
    "f02433627282090a161718191a25262728292a3435363738393a434445464748494a535455565758595a636465666768" +
    "696a737475767778797a838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2c3c4" +
    "c5c6c7c8c9cad2d3d4d5d6d7d8d9dae1e2e3e4e5e6e7e8e9eaf1f2f3f4f5f6f7f8f9fa",
  "0100030101010101010101010000000000000102030405060708090a0b",
  "1100020102040403040705040400010277000102031104052131061241510761711322328108144291a1b1c109233352" +
    "f0156272d10a162434e125f11718191a262728292a35363738393a434445464748494a535455565758595a6364656667" +
    "68696a737475767778797a82838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2" +
    "c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae2e3e4e5e6e7e8e9eaf2f3f4f5f6f7f8f9fa",
].map((digits) => Buffer.from(digits, "hex"));

/** The quantiser's steps, scaled as libjpeg scales them, so that a quality means what it does in other programs. */
export function stepsAt(quality: number): Uint8Array[] {
  const percent = quality < 50 ? Math.floor(5000 / quality) : 200 - 2 * quality;
  const scaled = (step: number): number => Math.min(255, Math.max(1, Math.round((step * percent) / 100)));
  return STEPS_AT_QUALITY_50.map((steps) => Uint8Array.from(steps, scaled));
}

/** For each symbol, its code above 8 bits that give the code's length. */
export function codesOf(table: Uint8Array): Int32Array {
  const codes = new Int32Array(256);
  let [code, place] = [0, 17];
  for (let length = 1; length <= 16; length++, code *= 2) {
    for (let count = 0; count < table[length]!; count++) codes[table[place++]!] = (code++ << 8) | length;
  }
  return codes;
}
