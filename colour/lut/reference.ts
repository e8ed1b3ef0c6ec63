import type { Operation } from "../operations/operation.ts";

/** Stands for another file's operations. It is followed at each use, since that file may change. */
export interface Reference {
  /** The file, as it is named. */
  readonly reference: string;
  readonly isInverse: boolean;
}

/** What a file holds. */
export type Steps = readonly (Operation | Reference)[];
