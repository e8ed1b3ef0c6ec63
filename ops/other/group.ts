import { defineOp, knob, port } from "bipack/sdk";

// The comp wires these three together. To the engine, each only passes an image or data on.

export const Group = defineOp({
  name: "Group",
  doc: "Holds a graph of its own. Each Input inside it is a port, and its Output is the result.",
  inputs: { in: port.image() },
});

export const Input = defineOp({
  name: "Input",
  doc: "Inside a group, gives the image or the data that arrives at one of the group's ports.",
  inputs: { in: port.image() },
  knobs: { port: knob.text("in", { doc: "The name of the port on the group." }) },
});

export const Output = defineOp({
  name: "Output",
  doc: "Inside a group, takes the image or the data that the group gives.",
  inputs: { in: port.image() },
});
