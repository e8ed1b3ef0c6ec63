import { defineOp, port } from "bipack/sdk";

export const NoOp = defineOp({
  name: "NoOp",
  doc: "Marks a place in the graph. It passes everything through, data included.",
  inputs: { in: port.image() },
});
