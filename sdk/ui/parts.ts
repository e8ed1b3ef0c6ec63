// The three things that a bundle can add to the editor: a viewer tool, a knob's control, and a view of a data type.

import type { ComponentType, ReactNode } from "react";
import type { Handle } from "../handles.ts";
import type { Projection } from "./viewer.ts";

export type HandleKind = Handle["kind"];
export type HandleOf<Kind extends HandleKind> = Extract<Handle, { readonly kind: Kind }>;

/** What a tool works on. `handle` is undefined in a tool that is registered for an op. */
export interface ToolProps<H = undefined> {
  /** The node's path, such as `Group1.Roto1`. */
  readonly node: string;
  readonly handle: H;
}

export interface OverlayProps<H = undefined> extends ToolProps<H> {
  readonly projection: Projection;
  /** Whether this tool has the toolbar and the keyboard. */
  readonly isActive: boolean;
}

/** Something that the artist can do with a tool. It is listed in the command palette and the shortcut sheet. */
export interface ToolCommand {
  /** Its name within the tool, by which a `Button` runs it. */
  readonly id: string;
  readonly title: string;
  /** Such as `V`, `Shift+Z` or `Mod+D`. It works over the viewer, and comes before the viewer's own use of the key. */
  readonly shortcut?: string | readonly string[];
  /** It runs again while the key is held. */
  readonly repeats?: boolean;
  /** It is left out of the palette. */
  readonly hidden?: boolean;
  readonly enabled?: () => boolean;
  readonly checked?: () => boolean;
  readonly run: () => unknown;
}

/** What Copy, Cut and Paste do while a tool has the keyboard. The text goes by the system's clipboard. */
export interface ToolClipboard {
  /** Gives the selection as text, or undefined to leave the clipboard as it is. */
  readonly copy: () => string | undefined;
  /** The same, and it removes the selection. */
  readonly cut?: () => string | undefined;
  /** Gets whatever text the clipboard holds, which may come from any program. */
  readonly paste: (text: string) => void;
}

/** A tool is shown while its node's panel is open. All but `Overlay` is for the active tool alone. */
export interface ToolParts<H> {
  /** SVG, over the picture. */
  readonly Overlay?: ComponentType<OverlayProps<H>>;
  /** SVG, under every tool's overlay: for the presses that nothing else takes. */
  readonly Ground?: ComponentType<OverlayProps<H>>;
  /** HTML, in a bar above the picture. */
  readonly Toolbar?: ComponentType<ToolProps<H>>;
  readonly commands?: (props: ToolProps<H>) => readonly ToolCommand[];
  readonly clipboard?: (props: ToolProps<H>) => ToolClipboard;
}

export interface OpTool extends ToolParts<undefined> {
  /** One of the bundle's own ops. */
  readonly op: string;
  readonly handle?: undefined;
}

/** It serves every handle of this kind on the bundle's own ops, in place of the built-in tool. */
export interface HandleTool<Kind extends HandleKind> extends ToolParts<HandleOf<Kind>> {
  readonly handle: Kind;
}

export interface ControlProps<H = undefined> extends ToolProps<H> {
  /** The knob's name. */
  readonly knob: string;
}

export interface OpControl {
  /** One of the bundle's own ops. */
  readonly op: string;
  readonly knob: string;
  readonly handle?: undefined;
  readonly Control: ComponentType<ControlProps>;
}

/** It serves the knob that a handle of this kind names in its `field`. */
export interface HandleControl<Kind extends HandleKind> {
  readonly handle: Kind;
  readonly field: Exclude<keyof HandleOf<Kind>, "kind" | "auto" | "version" | "motions" | "follows">;
  readonly Control: ComponentType<ControlProps<HandleOf<Kind>>>;
}

export interface ViewProps<T> {
  readonly node: string;
  readonly knob: string;
  readonly value: T;
}

/** It shows a data knob's value, in place of the table and plot. */
export interface TypeView {
  /** The id of a type that the bundle declares. */
  readonly type: string;
  readonly View: (props: ViewProps<never>) => ReactNode;
}

export interface BundleUi {
  readonly tools?: readonly (OpTool | { [Kind in HandleKind]: HandleTool<Kind> }[HandleKind])[];
  readonly controls?: readonly (OpControl | { [Kind in HandleKind]: HandleControl<Kind> }[HandleKind])[];
  readonly views?: readonly TypeView[];
}

/** The default export of `src/ui.tsx`. */
export declare function defineUi(ui: BundleUi): BundleUi;
