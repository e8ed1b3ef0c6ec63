export interface FileDialogOptions {
  readonly mode: "open" | "save";
  readonly title: string;
  /** A folder to start in, or a file to suggest. */
  readonly path?: string;
  /** Without dots. By default, every file is shown. */
  readonly extensions?: readonly string[];
}

export type MenuEntry =
  | { readonly kind: "separator" }
  | { readonly kind: "submenu"; readonly title: string; readonly entries: readonly MenuEntry[] }
  | {
      readonly kind: "command";
      readonly id: string;
      readonly title: string;
      /** Such as `Mod+Shift+S`. A native menu only shows it: the page handles every key. */
      readonly shortcut?: string;
      readonly enabled: boolean;
      readonly checked?: boolean;
    };

/** What Electron's preload script gives the page. */
export interface DesktopBridge {
  /** Null if the artist cancels. A save dialog asks before it gives a file that exists. */
  pickFile(options: FileDialogOptions): Promise<string | null>;
  /** Where a dropped file is. */
  pathOf(file: File): string;
  /** Only on a Mac. Elsewhere the system's bar ignores the dark theme, so the page draws its own. */
  readonly hasNativeMenu: boolean;
  setMenu(menus: readonly MenuEntry[]): void;
  onMenuCommand(listener: (id: string) => void): void;
  setDocument(document: { readonly title: string; readonly file: string | null; readonly dirty: boolean }): void;
  /** The window does not close by itself. The listener asks about unsaved changes, then calls `close`. */
  onCloseRequest(listener: () => void): void;
  close(): void;
}

declare global {
  interface Window {
    readonly bipackDesktop?: DesktopBridge;
  }
}

/** Undefined in a browser. */
export const desktop: DesktopBridge | undefined = globalThis.window?.bipackDesktop;
