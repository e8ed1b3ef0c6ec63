import { useMemo } from "react";
import { getComp, settingsOf, useSettings } from "../store/index.ts";
import { Projection } from "./camera.ts";
import { useScreen } from "./feed/index.ts";
import { getViewer, useViewer } from "./state.ts";

export function getProjection(): Projection {
  const { viewport, camera } = getViewer();
  return new Projection(viewport, useScreen.getState().format ?? settingsOf(getComp()).format, camera);
}

export function useProjection(): Projection {
  const viewport = useViewer((viewer) => viewer.viewport);
  const camera = useViewer((viewer) => viewer.camera);
  const fallback = useSettings().format;
  const format = useScreen((screen) => screen.format) ?? fallback;
  return useMemo(() => new Projection(viewport, format, camera), [viewport, format, camera]);
}
