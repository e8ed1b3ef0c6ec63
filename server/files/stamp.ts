import { stat } from "node:fs/promises";

/** Changes whenever the file or folder does, and is empty if there is none. A slow disk blocks no thread of ours. */
export function stampOf(path: string): Promise<string> {
  return stat(path, { bigint: true }).then(
    ({ size, ino, mtimeNs, ctimeNs }) => [size, ino, mtimeNs, ctimeNs].join(),
    () => "",
  );
}
