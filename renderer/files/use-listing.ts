import { useEffect, useState } from "react";
import type { Listing } from "../../server/protocol.ts";
import { isCancelled, request } from "../connection/index.ts";
import { isForeign } from "./places.ts";

export interface Listed {
  readonly listing?: Listing;
  /** Why the folder cannot be read. */
  readonly failure?: string;
}

export function useListing(folder: string, foldSequences: boolean): Listed {
  const [listed, setListed] = useState<Listed>({});
  useEffect(() => {
    if (isForeign(folder)) return setListed({ failure: `${folder}: this machine has no such drive or server` });
    const stop = new AbortController();
    request("listFolder", { folder, foldSequences }, { signal: stop.signal }).then(
      (listing) => setListed({ listing }),
      (error: Error) => isCancelled(error) || setListed({ failure: error.message }),
    );
    return () => stop.abort();
  }, [folder, foldSequences]);
  return listed;
}

/** The folder's path without any `..`, or undefined if it is no folder. */
export const findFolder = (folder: string): Promise<string | undefined> =>
  request("listFolder", { folder, foldSequences: true }).then(
    (listing) => listing.folder,
    () => undefined,
  );
