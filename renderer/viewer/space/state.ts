import { create } from "zustand";
import { pathsAfter } from "../../store/follow-document.ts";
import { useDocument } from "../../store/index.ts";
import type { Camera, Viewport } from "../camera.ts";
import type { Eye } from "./eye.ts";

/** Named as the handle's field whose knob it drags. */
export type Tool = "translate" | "rotate" | "scaling";

/** How the artist has set the 3D view. None of it is saved with the comp. */
export interface SpaceState {
  /** It has no size while the 3D view is not shown. */
  readonly viewport: Viewport;
  /** Null until there is something to frame. */
  readonly eye: Eye | null;
  /** The node whose camera takes the eye's place. */
  readonly through: string | null;
  /** The pan and zoom of that camera's picture. Null fits it. */
  readonly gate: Camera | null;
  readonly tool: Tool;
  readonly hasGrid: boolean;
  readonly isWireframe: boolean;
  /** Through a camera, the viewed node's picture is shown behind the scene. */
  readonly hasPicture: boolean;
}

export const useSpace = create<SpaceState>(() => ({
  viewport: { width: 0, height: 0, ratio: 1 },
  eye: null,
  through: null,
  gate: null,
  tool: "translate",
  hasGrid: true,
  isWireframe: false,
  hasPicture: true,
}));

export const { getState: getSpace, setState: setSpace } = useSpace;

export const isOnScreen = (): boolean => getSpace().viewport.width > 0 && getSpace().viewport.height > 0;

useDocument.subscribe((now, before) => {
  const { through } = getSpace();
  if (now.opened !== before.opened) return setSpace({ eye: null, through: null, gate: null });
  const follow = through === null ? undefined : pathsAfter(before.history.comp, now.history.comp);
  if (follow) setSpace({ through: follow(through!)[0] ?? null });
});
