import { type Box, boxes, type XY } from "bipack/sdk";
import type { Projection } from "bipack/ui";
import { type ReactNode, useLayoutEffect, useRef } from "react";
import { drawSoftLine, drawSource, place } from "./canvas.ts";
import type { Settings, Tool } from "./format.ts";
import { offsetOf, type Source } from "./source.ts";

/** A tool whose result cannot be guessed leaves a faint trail, until the true picture comes. */
const TRAILS: Readonly<Partial<Record<Tool, string>>> = { dodge: "#ffffff30", burn: "#00000040" };
const NEUTRAL_TRAIL = "#c0c0c040";

export interface PatchProps {
  /** On the screen, as is the radius. */
  readonly line: readonly XY[];
  /** The end of what the picture under the patch shows already. */
  readonly drawn: readonly XY[];
  readonly radius: number;
  readonly settings: Settings;
  readonly source: Source | undefined;
  readonly lens: Projection;
}

const cssOf = ([red, green, blue]: Settings["color"]): string => `color(srgb-linear ${red} ${green} ${blue})`;

function boxOf({ line, radius, lens: { viewport } }: PatchProps): Box {
  const around = ([x, y]: XY): Box => boxes.enclose([x - radius, y - radius, x + radius, y + radius]);
  return boxes.intersect(line.map(around).reduce(boxes.union), [0, 0, viewport.width, viewport.height]);
}

function draw(canvas: HTMLCanvasElement, props: PatchProps): void {
  const { line, drawn, radius, settings, source, lens } = props;
  const { tool, hardness, color, opacity } = settings;
  const box = boxOf(props);
  const context = place(canvas, box);
  if (boxes.isEmpty(box)) return;
  canvas.style.opacity = String(opacity);
  drawSoftLine(context, line, radius, hardness);
  context.globalCompositeOperation = "destination-out";
  if (drawn.length > 0) drawSoftLine(context, drawn, radius, hardness);

  context.globalCompositeOperation = "source-in";
  context.fillStyle = tool === "paint" ? cssOf(color) : (TRAILS[tool] ?? NEUTRAL_TRAIL);
  if (source) drawSource(context, box, source, offsetOf(settings), lens);
  else context.fillRect(box[0], box[1], boxes.width(box), boxes.height(box));
}

/** A guess at what a part of a stroke draws. Its canvas is no larger than that, so it is quick without a GPU. */
export function Patch(props: PatchProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => draw(canvas.current!, props));
  return <canvas ref={canvas} className="paint-patch" />;
}
