import { FIXED_MAIN_SYMBOLS, MAX_WIDTH, reverseBits } from "./alphabet";
import { addToWord, setWord, sumLanes, word } from "./words";

/** A key is a symbol's count above its number, so no two are equal. */
const SYMBOL_BITS: u32 = 9;
const NONE: u32 = <u32>i32.MAX_VALUE;
const KEYS = memory.data(4 * (FIXED_MAIN_SYMBOLS + 4), 16);
const SORTED_KEYS = memory.data(4 * FIXED_MAIN_SYMBOLS, 16);
// The tree's nodes: the leaves from the lightest up, a gap, and then the branches in the order they are made.
const WEIGHTS = memory.data(8 * (FIXED_MAIN_SYMBOLS + 1), 16);
const PARENTS = memory.data(8 * (FIXED_MAIN_SYMBOLS + 1), 16);
const DEPTHS = memory.data(8 * (FIXED_MAIN_SYMBOLS + 1), 16);
const NEXT_CODES = memory.data(4 * (MAX_WIDTH + 1), 16);

/** Gives each counted symbol the width of its code, `limit` at most. Counts and widths are words. */
export function chooseWidths(counts: usize, symbols: u32, limit: u32, widths: usize): void {
  const leaves = sortSymbols(counts, symbols);
  // Making the rarest symbols less rare flattens the tree, at almost no cost.
  let floor: u32 = 1;
  while (growTree(leaves, floor) > limit) floor *= 3;
  memory.fill(widths, 0, symbols << 2);
  for (let leaf: u32 = 0; leaf < leaves; leaf++) {
    setWord(widths, word(SORTED_KEYS, leaf) & ((1 << SYMBOL_BITS) - 1), word(DEPTHS, leaf));
  }
}

/** Gives the number of symbols in use. */
function sortSymbols(counts: usize, symbols: u32): u32 {
  let used: u32 = 0;
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    setWord(KEYS, used, (word(counts, symbol) << SYMBOL_BITS) | symbol);
    used += <u32>(word(counts, symbol) !== 0);
  }
  // Some readers refuse a code of fewer than two symbols.
  for (let symbol: u32 = 0; used < 2; symbol++) {
    if (word(counts, symbol) === 0) setWord(KEYS, used++, symbol);
  }
  v128.store(KEYS + (used << 2), i32x4.splat(NONE));
  // A key's place is the number of lesser keys. With so few, counting them beats a sort that branches.
  for (let index: u32 = 0; index < used; index++) {
    const key = i32x4.splat(word(KEYS, index));
    let lesser = i32x4.splat(0);
    for (let at = KEYS; at < KEYS + (used << 2); at += 16) lesser = i32x4.sub(lesser, i32x4.gt_s(key, v128.load(at)));
    setWord(SORTED_KEYS, inline.always(sumLanes(lesser)), word(KEYS, index));
  }
  return used;
}

/** Huffman's method with two queues. Fills `DEPTHS`, and gives the greatest. */
function growTree(leaves: u32, floor: u32): u32 {
  for (let leaf: u32 = 0; leaf < leaves; leaf++)
    setWord(WEIGHTS, leaf, max(word(SORTED_KEYS, leaf) >> SYMBOL_BITS, floor));
  setWord(WEIGHTS, leaves, NONE);
  const root = leaves * 2 - 1;
  let nextLeaf: u32 = 0;
  let nextBranch = leaves + 1;
  for (let branch = nextBranch; branch <= root; branch++) {
    setWord(WEIGHTS, branch, NONE);
    let weight: u32 = 0;
    for (let side = 0; side < 2; side++) {
      const child = word(WEIGHTS, nextLeaf) <= word(WEIGHTS, nextBranch) ? nextLeaf++ : nextBranch++;
      weight += word(WEIGHTS, child);
      setWord(PARENTS, child, branch);
    }
    setWord(WEIGHTS, branch, weight);
  }
  setWord(DEPTHS, root, 0);
  setWord(PARENTS, leaves, root);
  for (let node = <i32>root - 1; node >= 0; node--) setWord(DEPTHS, node, word(DEPTHS, word(PARENTS, node)) + 1);
  return word(DEPTHS, 0);
}

/** The canonical codes for some widths, ready to write. */
export function assignCodes(widths: usize, symbols: u32, codes: usize): void {
  memory.fill(NEXT_CODES, 0, 4 * (MAX_WIDTH + 1));
  for (let symbol: u32 = 0; symbol < symbols; symbol++) addToWord(NEXT_CODES, word(widths, symbol), 1);
  let code: u32 = 0;
  for (let width: u32 = 1; width <= MAX_WIDTH; width++) {
    const count = word(NEXT_CODES, width);
    setWord(NEXT_CODES, width, code);
    code = (code + count) << 1;
  }
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const width = word(widths, symbol);
    if (width !== 0) setWord(codes, symbol, inline.always(reverseBits(addToWord(NEXT_CODES, width, 1), width)));
  }
}
