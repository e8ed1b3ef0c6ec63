// Every edit is pure. It shares all that it leaves alone, and gives back the same comp if it changes nothing.

export { changedKnobs, resetKnob, setKnob, setKnobs, setNodeField, setSettings } from "./fields.ts";
export { type KnobPlace, keyAt, keyFrames, setKnobAt, unkeyAt, updateKnob, type ValuePath } from "./keys.ts";
export { addNode, moveNodes, type NewNode, type Position, removeNodes, uniqueName } from "./nodes.ts";
export { checkName, renameNode } from "./rename.ts";
export { connect, disconnect } from "./wires.ts";
