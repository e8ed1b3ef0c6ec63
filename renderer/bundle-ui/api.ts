// The code of "bipack/ui", which sdk/ui declares. `lend.ts` holds the two to each other.

import type { BundleUi } from "../../sdk/ui/index.ts";

export { Combo } from "../properties/controls/channels.tsx";
export { Checkbox, classes, Menu, ProgressBar, Select, TextField, Tooltip, toast } from "../ui/index.ts";
export { pictureShown } from "../viewer/feed/index.ts";
export { Dot, Label, Outline } from "../viewer/handles/shapes.tsx";
export { frameOf, useAsShown as useComp } from "../viewer/mapping/index.tsx";
export { animation } from "./animation.ts";
export { Cage, shifting } from "./Cage.tsx";
export { ColorField } from "./ColorField.tsx";
export { followRename, setKnob, storeKnob, undoStep } from "./editing.ts";
export { icons } from "./icons.ts";
export { addNode, pickFileToWrite, viewNode } from "./nodes.ts";
export { usePicture } from "./picture.ts";
export { drag, pointerOf } from "./pointer.ts";
export { projectionOf } from "./projection.ts";
export { queriesOf } from "./queries.ts";
export { compSettings, goToFrame, inputOf, knobValue, nodeInfo, playhead, storedKnob, useDataKnob } from "./reading.ts";
export { execute, useData, useExecution, useMotion } from "./requests.ts";
export { nodeState, sharedState } from "./state.ts";
export { Button, IconButton, NumberField, Slider } from "./widgets.tsx";

export const defineUi = (ui: BundleUi): BundleUi => ui;
