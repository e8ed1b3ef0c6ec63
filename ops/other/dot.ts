import { defineOp, port } from "bipack/sdk";

export const Dot = defineOp({
  name: "Dot",
  doc: "Bends a wire, to keep the graph tidy. It passes everything through, data included.",
  inputs: { in: port.image() },
});
