import { defineUi } from "bipack/ui";
import { cameraTrackerControls, cameraTrackerTool, solveView } from "../../../ops/camera-track/ui/index.ts";
import { shuffleMap } from "../../../ops/channel/ui/index.tsx";
import { profileView } from "../../../ops/grain/ui/index.tsx";
import { objectPicker } from "../../../ops/keyer/cryptomatte/ui/index.tsx";
import { metadataControls } from "../../../ops/metadata/ui/index.tsx";
import { paintTool, strokeList } from "../../../ops/paint/ui/index.ts";
import { planarControls, planarTool, planeTrackView } from "../../../ops/planar/ui/index.ts";
import { shapeList, shapesTool } from "../../../ops/roto/ui/index.ts";
import { trackerTool, trackList, usedParts } from "../../../ops/track/ui/index.ts";
import { warpControls, warpTools } from "../../../ops/warp/ui/index.tsx";

export default defineUi({
  tools: [shapesTool, paintTool, trackerTool, planarTool, cameraTrackerTool, objectPicker, ...warpTools],
  controls: [
    shapeList,
    strokeList,
    trackList,
    usedParts,
    shuffleMap,
    ...metadataControls,
    ...planarControls,
    ...warpControls,
    ...cameraTrackerControls,
  ],
  views: [profileView, planeTrackView, solveView],
});
