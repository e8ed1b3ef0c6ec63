import { defineUi } from "bipack/ui";
import { trackerTool, trackList } from "../../../ops/track/ui/index.ts";

export default defineUi({
  tools: [trackerTool],
  controls: [trackList],
});
