import { chmodSync, chownSync, lstatSync, mkdirSync, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";
import { isSystemError } from "./file-errors.ts";

// What is made in a shared folder takes that folder's group and permissions, so that the next user can go on with the
// work, whatever the first one's umask. Anywhere else the umask decides.

const [OWNER_READ, GROUP_WRITE, ALL_WRITE, STICKY] = [0o400, 0o020, 0o002, 0o1000];
const [FOLDER_BITS, READ_WRITE, EXECUTE] = [0o3777, 0o666, 0o111];

export const othersMayWrite = ({ mode }: Stats): boolean =>
  process.platform !== "win32" && (mode & (GROUP_WRITE | ALL_WRITE)) !== 0;

/** A folder such as /tmp lets everyone write, but keeps each user's files apart. */
const isPublic = ({ mode }: Stats): boolean => (mode & ALL_WRITE) !== 0 && (mode & STICKY) !== 0;

const isShared = (folder: Stats): boolean => othersMayWrite(folder) && !isPublic(folder);

/** Gives a file or folder the group and permissions of `parent`, as far as its owner and the file system allow. */
export function takePermissions(path: string, parent: Stats): void {
  try {
    const own = lstatSync(path);
    if (own.isSymbolicLink()) return;
    const mode = own.isDirectory() ? parent.mode & FOLDER_BITS : (parent.mode & READ_WRITE) | (own.mode & EXECUTE);
    // The group goes first, so that its rights are never given to another. Where all may write, it does not matter.
    if (own.gid !== parent.gid && (parent.mode & ALL_WRITE) === 0) chownSync(path, -1, parent.gid);
    if ((own.mode & FOLDER_BITS) !== mode) chmodSync(path, mode);
  } catch (error) {
    if (!isSystemError(error)) throw error;
  }
}

export function shareIfShared(path: string, parent: Stats): void {
  if (isShared(parent)) takePermissions(path, parent);
}

/** The mode of a new file in this folder, if the folder is shared. */
export const sharedFileMode = (folder: Stats): number | undefined =>
  isShared(folder) ? folder.mode & READ_WRITE : undefined;

/**
 * A folder in a shared one is made without its owner's right to list it, until it has its permissions. Another thread
 * that finds it so knows that it is not a private folder, and finishes it.
 */
const isUnfinished = ({ mode }: Stats): boolean => (mode & OWNER_READ) === 0;

function makeSharedFolder(path: string, parent: Stats): void {
  // Another machine may have made it meanwhile.
  const isOurs = mkdirSync(path, { recursive: true, mode: 0o777 & ~OWNER_READ }) !== undefined;
  if (isOurs || isUnfinished(statSync(path))) takePermissions(path, parent);
  // An owner outside the parent's group could not take its permissions, and keeps the umask's.
  const made = statSync(path);
  if (isUnfinished(made) && made.uid === process.geteuid?.()) chmodSync(path, made.mode | OWNER_READ);
}

/** Makes a folder, and those above it, unless it is there. */
export function makeFolder(path: string): Stats {
  const known = statSync(path, { throwIfNoEntry: false });
  if (known?.isDirectory() && !isUnfinished(known)) return known;
  const parent = dirname(path) === path ? undefined : makeFolder(dirname(path));
  if (parent && isShared(parent)) makeSharedFolder(path, parent);
  else mkdirSync(path, { recursive: true });
  return statSync(path);
}
