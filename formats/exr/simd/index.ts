export { decodeHuffman } from "./huffman-decode";
export { encodeHuffman, huffmanBound } from "./huffman-encode";
export { lookUpWords, makePalette, markWords } from "./palette";
export { predict, undoPrediction } from "./predictor";
export { expandRuns, packRuns } from "./run-length";
export { copyRows, floatsToHalves, halvesToFloats, uintsToFloats } from "./samples";
export { opaque } from "./vectors";
export { wavelet } from "./wavelet";

export function heapStart(): usize {
  return __heap_base;
}
