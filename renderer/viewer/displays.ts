/** The choices of the display op's `display` knob. */
export const DISPLAYS = ["sRGB", "Rec.1886", "rec709", "Display P3", "Rec.2100 PQ", "Rec.2100 HLG", "Raw"];
