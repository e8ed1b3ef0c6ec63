import { type PaneId, runCommand } from "../commands/index.ts";

/** Brings a pane's tab to the front. */
export const showPane = (id: PaneId): void => void runCommand(`window.${id}`);
