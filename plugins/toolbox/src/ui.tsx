import { defineUi } from "bipack/ui";
import { hotPixelTool } from "./ui/hot-pixel-tool.tsx";
import { SensorControl } from "./ui/sensor-control.tsx";

export default defineUi({
  tools: [hotPixelTool],
  controls: [{ op: "LensInfo", knob: "sensor_width", Control: SensorControl }],
});
