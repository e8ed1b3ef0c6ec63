import { defineOp, knob, port } from "bipack/sdk";

export const OCIODisplay = defineOp({
  name: "OCIODisplay",
  doc: "Turns light into a display's code values through a view, as the viewer does, or back again. Without an OpenColorIO config, the displays and views are the built-in ones.",
  kind: "colour",
  inputs: { in: port.image() },
  knobs: {
    display: knob.display({ doc: "By default, the config's first, or sRGB without a config." }),
    view: knob.view({ doc: "By default, the display's first, which is none without a config." }),
    invert: knob.boolean(false, { doc: "Goes from the display's code values to the working space." }),
  },
  samples: [{ view: "ACES 1.0 SDR" }, { display: "Rec.1886", view: "none", invert: true }],
  describe({ inputs, knobs, colour, channels }) {
    // The artist's choice in the viewer must not change a render.
    const display = knobs.display || (colour.displays[0] ?? "");
    const view = knobs.view || colour.viewsOf(display)[0];
    return colour.toDisplay(inputs.in, display, { view, invert: knobs.invert, channels });
  },
});
