import type { ComponentType } from "react";
import type { Format } from "../../../sdk/box.ts";
import type { Handle } from "../../../sdk/handles.ts";
import type { Projection } from "../camera.ts";

export type HandleOf<Kind extends Handle["kind"]> = Extract<Handle, { readonly kind: Kind }>;

export interface ToolProps<H extends Handle = Handle> {
  readonly node: string;
  readonly handle: H;
}

export interface HandleProps<H extends Handle = Handle> extends ToolProps<H> {
  readonly projection: Projection;
  /** Of the node's main input, or else the comp's. */
  readonly format: Format;
  /** How many of the node's other handles lie on top of it. */
  readonly depth?: number;
}

export interface HandleKind<H extends Handle = Handle> {
  /** Drawn in the overlay's SVG. A rect of class `overlay-catcher` gets the presses on the picture itself. */
  readonly Overlay?: ComponentType<HandleProps<H>>;
  /** Controls for a bar above the picture, shown while its node is the active one. */
  readonly Toolbar?: ComponentType<ToolProps<H>>;
}
