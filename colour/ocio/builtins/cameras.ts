import { betweenGamuts } from "../../convert.ts";
import { type Curve, decodeOperation } from "../../curve.ts";
import { ACES_AP0, type Gamut, gamutThroughAces } from "../../gamut.ts";
import { LOG_CURVES } from "../../log-curves.ts";
import { clampOperation } from "../../operations/clamp.ts";
import { matrixOperation } from "../../operations/matrix.ts";
import type { Operations } from "../../operations/operation.ts";
import { PRIMARIES } from "../../primaries.ts";
import { COLOUR_SPACES } from "../../spaces.ts";
import type { BuiltInStyles } from "./style.ts";

interface Camera {
  readonly curve: Curve;
  readonly gamut: Gamut;
}

const toAces = ({ curve, gamut }: Camera): Operations => [decodeOperation(curve), ...betweenGamuts(gamut, ACES_AP0)];

/** OpenColorIO has Canon's curves as tables, which span only these codes. */
const UNIT_CODES = clampOperation({ low: 0, high: 1 });

export const CAMERA_STYLES: BuiltInStyles = {
  "APPLE_LOG_to_ACES2065-1": () => toAces(COLOUR_SPACES["Apple Log"]),
  "CURVE - APPLE_LOG_to_LINEAR": () => [decodeOperation(COLOUR_SPACES["Apple Log"].curve)],
  "ARRI_ALEXA-LOGC-EI800-AWG_to_ACES2065-1": () => toAces(COLOUR_SPACES["ARRI LogC3"]),
  "ARRI_LOGC4_to_ACES2065-1": () => toAces(COLOUR_SPACES["ARRI LogC4"]),
  "CANON_CLOG2-CGAMUT_to_ACES2065-1": () => [UNIT_CODES, ...toAces(COLOUR_SPACES["Canon Log 2"])],
  "CURVE - CANON_CLOG2_to_LINEAR": () => [UNIT_CODES, decodeOperation(COLOUR_SPACES["Canon Log 2"].curve)],
  "CANON_CLOG3-CGAMUT_to_ACES2065-1": () => [UNIT_CODES, ...toAces(COLOUR_SPACES["Canon Log 3"])],
  "CURVE - CANON_CLOG3_to_LINEAR": () => [UNIT_CODES, decodeOperation(COLOUR_SPACES["Canon Log 3"].curve)],
  "PANASONIC_VLOG-VGAMUT_to_ACES2065-1": () => toAces(COLOUR_SPACES["Panasonic V-Log"]),
  "RED_REDLOGFILM-RWG_to_ACES2065-1": () => toAces({ ...COLOUR_SPACES["RED Log3G10"], curve: LOG_CURVES.cineon }),
  "RED_LOG3G10-RWG_to_ACES2065-1": () => toAces(COLOUR_SPACES["RED Log3G10"]),
  "SONY_SLOG3-SGAMUT3_to_ACES2065-1": () =>
    toAces({ curve: LOG_CURVES.sLog3, gamut: gamutThroughAces(PRIMARIES.sGamut3) }),
  "SONY_SLOG3-SGAMUT3.CINE_to_ACES2065-1": () => toAces(COLOUR_SPACES["Sony S-Log3"]),
  // Sony gives the Venice's gamuts only as matrices.
  "SONY_SLOG3-SGAMUT3-VENICE_to_ACES2065-1": () => [
    decodeOperation(LOG_CURVES.sLog3),
    matrixOperation([
      [0.7933297411, 0.0890786256, 0.1175916333],
      [0.0155810585, 1.0327123069, -0.0482933654],
      [-0.0188647478, 0.0127694121, 1.0060953358],
    ]),
  ],
  "SONY_SLOG3-SGAMUT3.CINE-VENICE_to_ACES2065-1": () => [
    decodeOperation(LOG_CURVES.sLog3),
    matrixOperation([
      [0.6742570921, 0.2205717359, 0.105171172],
      [-0.0093136061, 1.1059588614, -0.0966452553],
      [-0.0382090673, -0.0179383766, 1.0561474439],
    ]),
  ],
};
