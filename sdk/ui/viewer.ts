// Places, the pointer and the shapes of an overlay. A place on the screen is in CSS pixels from the viewer's top left.

import type { MouseEvent, PointerEvent, ReactNode } from "react";
import type { Matrix } from "../imaging/matrix.ts";
import type { XY } from "../knobs.ts";

/** Maps between a node's own pixels, whose y is up, and the screen, through the nodes between it and the viewer. */
export interface Projection {
  readonly toScreen: (place: XY) => XY;
  readonly toImage: (place: XY) => XY;
  /** Whether it bends curves, as a pin or a warp does, so that a Bézier must be drawn in short lines. */
  readonly hasPerspective: boolean;
  /** The screen's pixels to one of the viewed picture's, across and up. */
  readonly scale: XY;
  readonly viewport: { readonly width: number; readonly height: number };
  /** The projection of places that `matrix` takes to the node's pixels, such as those of a shape on a track. */
  readonly through: (matrix: Matrix) => Projection;
}

/** For handlers and commands. An overlay draws with the one that it is given. */
export declare function projectionOf(node: string): Projection;

export interface Pointer {
  /** On the screen. Outside the viewer, it is from the top left of the element whose handler has the event. */
  readonly place: XY;
  /** Of a pen, from 0 to 1. It is 1 for a mouse or a finger. */
  readonly pressure: number;
  readonly shiftKey: boolean;
  /** Ctrl, or Cmd on a Mac. */
  readonly modKey: boolean;
  readonly altKey: boolean;
}

export declare function pointerOf(event: MouseEvent): Pointer;

export interface DragOptions {
  /** Makes all the drag's edits one undo step of this name, which Escape takes back. */
  readonly label?: string;
  /** The pixels to travel before a press is a drag and not a click: 3 by default. With 0, the press is a move. */
  readonly slack?: number;
  /** The picture stays as sharp as the screen, as a brush needs. Otherwise it is made coarser to keep up. */
  readonly keepsDetail?: boolean;
  /** Hears each place of the pointer after the press at once, for a cursor or a preview. It should make no edit. */
  readonly onSample?: (pointer: Pointer) => void;
  /**
   * Moves keep pace with the picture, and `trail` holds every sample since the last one, ending with `pointer`.
   * Without this, a drag in the viewer pans.
   */
  readonly onMove?: (pointer: Pointer, trail: readonly Pointer[]) => void;
  /** Its edits join the drag's step. A drag that was cancelled, as by Escape, should make none. */
  readonly onEnd?: (hasMoved: boolean, isCancelled: boolean) => void;
}

/** Takes a press, and follows the pointer until it is released. It stops playback, and holds back commands. */
export declare function drag(press: PointerEvent, options: DragOptions): void;

/** Waits until the viewer shows every edit that has been made so far: the time to take a preview of them away. */
export declare function pictureShown(): Promise<void>;

/** An SVG path with a dark rim, which shows on any picture. */
export declare function Outline(props: { readonly path: string }): ReactNode;
export declare function Dot(props: { readonly at: XY; readonly isRound?: boolean }): ReactNode;
export declare function Label(props: { readonly at: XY; readonly children: ReactNode }): ReactNode;

/** From the pointer's first and latest places, it makes the mapping of the screen that a drag gives selected points. */
export type PlacesDrag = (from: XY, to: XY, isConstrained: boolean) => (place: XY) => XY;

/** Moves places as the pointer does: along one axis, if constrained. */
export declare const shifting: PlacesDrag;

export interface CageProps {
  /** On the screen. There must be at least one. */
  readonly places: readonly XY[];
  /** Hears a press, from which to start a `drag`. `verb`, such as "Scale Points", is for its label. */
  readonly onPress: (press: PointerEvent, verb: string, mappingOf: PlacesDrag) => void;
}

/** A box around selected points, with grips that move, scale and turn them. */
export declare function Cage(props: CageProps): ReactNode;
