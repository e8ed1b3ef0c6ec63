import { Folder, FolderClock, HardDrive, House, type LucideIcon, SquareTerminal } from "lucide-react";
import { folderOf, nameOf } from "../../comp/paths/spelling.ts";
import { getPreference, setPreference, useDocument, useEngine } from "../store/index.ts";

const MAX_RECENT_FOLDERS = 8;

export interface Place {
  readonly title: string;
  readonly folder: string;
  readonly icon: LucideIcon;
}

export function recentFolders(): string[] {
  const folders = getPreference("recentFolders");
  return Array.isArray(folders) ? folders.filter((folder) => typeof folder === "string") : [];
}

export function rememberFolder(folder: string): void {
  setPreference("recentFolders", [...new Set([folder, ...recentFolders()])].slice(0, MAX_RECENT_FOLDERS));
}

export const recentPlaces = (): Place[] =>
  recentFolders().map((folder) => ({ title: nameOf(folder) || folder, folder, icon: FolderClock }));

export function fixedPlaces(): Place[] {
  const { file } = useDocument.getState();
  const { home = "/", workingFolder = "/" } = useEngine.getState().hello ?? {};
  return [
    ...(file === null ? [] : [{ title: "Comp's Folder", folder: folderOf(file), icon: Folder }]),
    { title: "Working Folder", folder: workingFolder, icon: SquareTerminal },
    { title: "Home", folder: home, icon: House },
    { title: "Computer", folder: /^[A-Za-z]:\\/.exec(home)?.[0] ?? "/", icon: HardDrive },
  ];
}

export const homeFolder = (): string => useEngine.getState().hello?.home ?? "/";

/** Whether it starts with a drive or a server's name, on a system that has neither. */
export const isForeign = (path: string): boolean => homeFolder().startsWith("/") && !path.startsWith("/");
