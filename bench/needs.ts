import { chromiumProgram, electronFolder, onPath } from "../e2e/desktop.ts";
import { PYTHON, PYTHON_WITH_IMAGES } from "./python.ts";
import { ffmpeg } from "./tools/ffmpeg.ts";

/** Something that a measurement cannot do without. */
export interface Need {
  /** It follows the words "for want of". */
  readonly name: string;
  isMet(): boolean;
}

/** Processes are timed through Python. */
export const TIMER: Need = { name: "Python 3", isMet: () => PYTHON !== undefined };

/** Footage is made before the first measurement that needs it. */
export const FOOTAGE: Need = {
  name: "Python's OpenImageIO and NumPy (Debian's python3-openimageio and python3-numpy)",
  isMet: () => PYTHON_WITH_IMAGES !== undefined,
};

export const FFMPEG: Need = { name: "ffmpeg", isMet: () => ffmpeg.version() !== undefined };

export const hasDesktop = (): boolean => electronFolder() !== undefined && onPath("Xvfb") !== undefined;

export const DESKTOP: Need = { name: "Electron and Xvfb", isMet: hasDesktop };

export const BROWSER: Need = {
  name: "Chromium, or Electron and Xvfb",
  isMet: () => hasDesktop() || chromiumProgram() !== undefined,
};

export const LINUX: Need = { name: "Linux", isMet: () => process.platform === "linux" };
