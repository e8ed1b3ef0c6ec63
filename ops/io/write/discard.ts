let nowhere: MessagePort | undefined;

/**
 * Frees a frame's encoded strips at once, so that the next frame's get the same warm memory. Left to the garbage
 * collector, several frames' worth pile up. Node 20 has no other way than to send them to a closed port.
 */
export function discard(strips: readonly unknown[]): void {
  if (!nowhere) {
    nowhere = new MessageChannel().port1;
    nowhere.close();
  }
  const buffers = strips.flatMap((strip) => (strip instanceof Uint8Array ? [strip.buffer as ArrayBuffer] : []));
  nowhere.postMessage(null, [...new Set(buffers)]);
}
