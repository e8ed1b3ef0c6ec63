import type { Box, XY } from "bipack/sdk";
import { frameOf, type Projection, useComp } from "bipack/ui";
import { type ReactNode, useLayoutEffect, useRef } from "react";
import { drawSource, place } from "./canvas.ts";
import { copies, type Settings } from "./format.ts";
import { placeOf } from "./geometry.ts";
import { storedStrokes } from "./knob.ts";
import { brushScale, lineOnScreen, storedSize } from "./lens.ts";
import { Patch } from "./Patch.tsx";
import { offsetBetween, offsetOf, type Source, useSource } from "./source.ts";
import { hand, onionSkin, usePaint, useSettings, type WetStroke } from "./state.ts";

/** How many samples of what the picture shows are cut out of a preview, so that their join is not drawn twice. */
const JOIN = 32;

interface PreviewProps {
  readonly node: string;
  readonly source: Source | undefined;
  readonly lens: Projection;
}

/** The end of a stroke, which the picture does not show yet. */
function WetEnd({ node, wet: { settings, samples, shown }, ...rest }: PreviewProps & { wet: WetStroke }): ReactNode {
  if (shown === samples.length) return null;
  const [{ lens }, end] = [rest, samples.slice(Math.max(0, shown - 1))];
  const pressure = end.reduce((sum, point) => sum + (point[2] ?? 1), 0) / end.length;
  const scaled = (field: "size" | "opacity"): number =>
    settings[field] * (settings.pressure === "both" || settings.pressure === field ? pressure : 1);
  return (
    <Patch
      {...rest}
      line={lineOnScreen({ points: end }, lens)}
      drawn={lineOnScreen({ points: samples.slice(Math.max(0, shown - JOIN), shown) }, lens)}
      radius={(scaled("size") / 2) * brushScale(node, lens, placeOf(end.at(-1)!))}
      settings={{ ...settings, opacity: scaled("opacity") }}
    />
  );
}

/** The strokes that are being drawn or, between strokes, the source that a press would copy. */
function UnderBrush(props: PreviewProps & { readonly settings: Settings }): ReactNode {
  const { node, source, lens, settings } = props;
  const [{ place, wet }, { anchor }] = [hand.use(), usePaint(node)];
  const [count, frame] = useComp(() => [storedStrokes(node).length, frameOf(node)] as const);
  // Escape and undo take a stroke out of the knob.
  const stored = wet.filter((each) => each.index < count && each.frame === frame);
  if (wet.length > 0) return stored.map((each) => <WetEnd key={each.index} {...props} wet={each} />);
  if (!place || !source || !copies(settings.tool)) return null;
  const at = lens.toImage(place);
  return (
    <Patch
      {...props}
      line={[place]}
      drawn={[]}
      radius={(storedSize(node, settings.size, place) / 2) * brushScale(node, lens, at)}
      settings={anchor ? { ...settings, offset: offsetBetween(anchor, at) } : settings}
    />
  );
}

function OnionSkin({
  source: { picture, matrix },
  lens,
  offset,
}: {
  source: Source;
  lens: Projection;
  offset: XY;
}): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [across, up] = offset;
  useLayoutEffect(() => {
    const whole: Box = [0, 0, lens.viewport.width, lens.viewport.height];
    drawSource(place(canvas.current!, whole), whole, { picture, matrix }, [across, up], lens);
  }, [picture, matrix, lens, across, up]);
  return <canvas ref={canvas} className="paint-onion" style={{ opacity: onionSkin.use().opacity }} />;
}

/** All that the tool draws in pixels over the viewer's picture. */
export function Previews({ node, lens }: Omit<PreviewProps, "source">): ReactNode {
  const [settings, { isOn }] = [useSettings(node), onionSkin.use()];
  const takesPixels = copies(settings.tool) || settings.tool === "erase";
  const source = useSource(node, settings, lens, takesPixels || isOn);
  return (
    <foreignObject className="paint-previews" width="100%" height="100%">
      {isOn && source && <OnionSkin source={source} lens={lens} offset={offsetOf(settings)} />}
      <UnderBrush {...{ node, settings, lens }} source={takesPixels ? source : undefined} />
    </foreignObject>
  );
}
