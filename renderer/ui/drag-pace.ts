// A drag that edits the comp keeps step with the viewer's pictures and not with the screen's refreshes. Each picture
// then starts from where the pointer is now, and few edits are made that no picture will show.

/** The least time between two edits, in milliseconds. */
const GAP_WHEN_FREE = 8;
const GAP_WHEN_BUSY = 60;

let isViewerBusy = false;
let lastMoveAt = 0;
let waiting: (() => void) | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

export function setViewerBusy(isBusy: boolean): void {
  isViewerBusy = isBusy;
}

export const isDragWaiting = (): boolean => isViewerBusy && performance.now() - lastMoveAt < GAP_WHEN_BUSY;

/** Makes the move that is waiting, if there is one. */
export function catchUpWithPointer(): void {
  const move = waiting;
  clearTimeout(timer);
  [waiting, timer] = [undefined, undefined];
  if (!move) return;
  lastMoveAt = performance.now();
  move();
}

/** Makes a move now or soon, unless a newer one comes first. */
export function paceMove(move: () => void): void {
  waiting = move;
  const wait = lastMoveAt + (isViewerBusy ? GAP_WHEN_BUSY : GAP_WHEN_FREE) - performance.now();
  if (wait <= 0) catchUpWithPointer();
  else timer ??= setTimeout(catchUpWithPointer, wait);
}
