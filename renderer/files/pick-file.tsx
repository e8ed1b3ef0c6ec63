import type { ReactNode } from "react";
import { speltLike } from "../../comp/paths/path-map.ts";
import { folderOf, isAbsolute, nameOf, resolvePath, shortenPath, startsAtHome } from "../../comp/paths/spelling.ts";
import { desktop, type FileDialogOptions } from "../connection/desktop.ts";
import { useDocument } from "../store/index.ts";
import { showDialog } from "../ui/index.ts";
import { FileBrowser } from "./FileBrowser.tsx";
import { compHome, localPath } from "./home.ts";
import { homeFolder, isForeign, recentFolders, rememberFolder } from "./places.ts";
import "./files.css";

export interface PickOptions extends FileDialogOptions {
  /**
   * For a file knob. Sequences are folded into one line, `path` may be the knob's own text, and the answer is
   * relative to the comp's file if it lies beside or below it.
   */
  readonly footage?: boolean;
  /** More controls for the foot of the browser that footage is picked in. */
  readonly extra?: ReactNode;
}

/** Where the comp's relative paths start. */
export const compFolder = (): string => compHome().folder;

function startPath({ path, footage, mode }: PickOptions): string {
  // The next plate is most often beside the last.
  if (!path) return resolvePath((footage && mode === "open" && recentFolders()[0]) || compFolder(), "");
  try {
    const text = footage ? localPath(path) : path;
    const start = startsAtHome(text) ? resolvePath(homeFolder(), text.slice(2)) : resolvePath(compFolder(), text);
    return isForeign(start) ? resolvePath(compFolder(), nameOf(start)) : start;
  } catch {
    return resolvePath(compFolder(), "");
  }
}

/** Null if the artist cancels. */
export async function pickFile(options: PickOptions): Promise<string | null> {
  const start = { ...options, path: startPath(options) };
  const picked =
    desktop && !options.footage
      ? await desktop.pickFile(start)
      : await showDialog<string>((close) => <FileBrowser {...start} close={close} />);
  if (!picked) return null;
  if (isAbsolute(picked)) rememberFolder(folderOf(picked));
  if (!options.footage) return picked;
  // The same file again keeps the variables in its path.
  const { path = "" } = options;
  const mapped = speltLike(picked, path, compHome().show?.pathMap);
  if (path && picked === start.path && !isAbsolute(path)) return path;
  if (mapped !== picked) return mapped;
  return useDocument.getState().file === null ? picked : shortenPath(compFolder(), picked);
}
