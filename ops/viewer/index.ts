import { ViewerDisplay } from "./display.ts";

export const viewerOps = [ViewerDisplay];
