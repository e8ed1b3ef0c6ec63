import { defineUi } from "bipack/ui";

export default defineUi({
  tools: [],
  controls: [],
});
