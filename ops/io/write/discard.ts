/**
 * glibc keeps twice as much free memory as the largest block that it has freed, and gives the rest back to the system.
 * Freeing one untouched block of this size makes it keep a frame's strips, whose pages would be faulted in anew.
 */
const LARGE_BLOCK_BYTES = 2 ** 22;

let nowhere: MessagePort | undefined;

/**
 * Frees a frame's encoded strips at once, so that the next frame's get the same warm memory. Left to the garbage
 * collector, several frames' worth pile up. Node 20 has no other way than to send them to a closed port.
 */
export function discard(strips: readonly unknown[]): void {
  if (!nowhere) {
    nowhere = new MessageChannel().port1;
    nowhere.close();
    discard([new Uint8Array(LARGE_BLOCK_BYTES)]);
  }
  const buffers = strips.flatMap((strip) => (strip instanceof Uint8Array ? [strip.buffer as ArrayBuffer] : []));
  nowhere.postMessage(null, [...new Set(buffers)]);
}
