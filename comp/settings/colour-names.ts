// The names that the settings and the viewer offer. colour/ has what they mean, and a test keeps the two in step.

export const WORKING_SPACE_NAMES = ["linear", "ACEScg"] as const;

/** Besides these, a view can be a show LUT. */
export const VIEW_NAMES = ["none", "ACES 1.0 SDR"] as const;

export const DISPLAY_NAMES = ["sRGB", "Rec.1886", "rec709", "Display P3", "Rec.2100 PQ", "Rec.2100 HLG"] as const;

export const SPACE_NAMES = [
  ...["linear", "Gamma1.8", "Gamma2.2", "Gamma2.4", "Cineon"],
  ...["sRGB", "rec709", "Rec.1886", "Display P3", "Rec.2100 PQ", "Rec.2100 HLG"],
  ...["Linear Rec.709", "Linear Rec.2020", "ACEScg", "ACES2065-1"],
  ...["ACEScct", "ARRI LogC3", "ARRI LogC4", "Sony S-Log3", "RED Log3G10", "Panasonic V-Log"],
] as const;
