import { defineUi } from "bipack/ui";
import { shuffleMap } from "../../../ops/channel/ui/index.tsx";
import { objectPicker } from "../../../ops/keyer/cryptomatte/ui/index.tsx";
import { metadataControls } from "../../../ops/metadata/ui/index.tsx";
import { shapeList, shapesTool } from "../../../ops/roto/ui/index.ts";
import { trackerTool, trackList } from "../../../ops/track/ui/index.ts";

export default defineUi({
  tools: [shapesTool, trackerTool, objectPicker],
  controls: [shapeList, trackList, shuffleMap, ...metadataControls],
});
