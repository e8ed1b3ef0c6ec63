import { extname } from "node:path";
import { FileError, type FileType } from "bipack/sdk";

/** A file type, and the bundle that adds it unless it is built in. */
export type Claimant = FileType & { readonly plugin?: string };

export interface Chosen<Type extends Claimant> {
  readonly type: Type;
  /** A clause that the file's name goes before. */
  readonly warning?: string;
}

export const extensionOf = (path: string): string => extname(path).toLowerCase();

const describe = ({ name, plugin }: Claimant): string => `${name} of the bundle "${plugin}"`;

/** Picks among the types that claim a file. A built-in one wins, and between plugins load order must not decide. */
export function settleClaims<Type extends Claimant>(
  path: string,
  claimants: readonly Type[],
): Chosen<Type> | undefined {
  const builtIn = claimants.find(({ plugin }) => plugin === undefined);
  const added = claimants.filter(({ plugin }) => plugin !== undefined);
  const rivals = added.map(describe).sort().join(" and ");
  if (builtIn)
    return { type: builtIn, warning: rivals ? `the built-in ${builtIn.name} is used, and not ${rivals}` : undefined };
  if (added.length > 1) throw new FileError(path, `it is claimed by ${rivals}. Load only one of those`);
  return added[0] && { type: added[0] };
}
