// A stranger's ops for the 3D view, which knows nothing of them but their data and their handles.
import { defineBundle, defineOp, knob, matrices4, port, Scene, scenes } from "bipack/sdk";

const Dust = defineOp({
  name: "Dust",
  doc: "Points on a rolling ground, from red at its middle to green at its rim.",
  knobs: { count: knob.integer(5000), radius: knob.number(4), offset: knob.xyz(0) },
  handles: [{ kind: "placement", translate: "offset" }],
  derive: {
    type: Scene,
    at({ node, knobs: { count, radius, offset } }) {
      const [positions, colours] = [new Float32Array(count * 3), new Float32Array(count * 3)];
      for (let at = 0; at < count; at++) {
        const out = Math.sqrt(at / count);
        const [x, z] = [radius * out * Math.cos(at * 2.4), radius * out * Math.sin(at * 2.4)];
        positions.set([x, 0.2 * out * (1 + Math.sin(2 * x) * Math.cos(3 * z)), z], at * 3);
        colours.set([0.5 * (1 - out), 0.5 * out, 0.1], at * 3);
      }
      return { meshes: [], clouds: [{ node, positions, colours, matrix: matrices4.move(offset) }] };
    },
  },
});

const Carry = defineOp({
  name: "Carry",
  doc: "Turns and moves a scene.",
  inputs: { in: port.data(Scene, { timed: true }) },
  knobs: { translate: knob.xyz(0), rotate: knob.xyz(0) },
  derive: {
    type: Scene,
    at: async ({ inputs, knobs, frame }) => scenes.move(await inputs.in.at(frame), matrices4.compose(knobs)),
  },
});

export default defineBundle({ name: "space", version: "1", ops: [Dust, Carry] });
