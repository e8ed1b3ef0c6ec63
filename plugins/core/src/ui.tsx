import { defineUi } from "bipack/ui";
import { shuffleMap } from "../../../ops/channel/ui/index.tsx";
import { objectPicker } from "../../../ops/keyer/cryptomatte/ui/index.tsx";
import { trackerTool, trackList } from "../../../ops/track/ui/index.ts";

export default defineUi({
  tools: [trackerTool, objectPicker],
  controls: [trackList, shuffleMap],
});
