import type { ReactNode } from "react";
import type { XY } from "../../../sdk/knobs.ts";

// Places here are on the screen. Each shape has a dark rim, so that it shows on any picture, and inside a grip it is
// easier to hit than it looks.

export function Outline({ path }: { readonly path: string }): ReactNode {
  return (
    <>
      <path className="shape-reach" d={path} />
      <path className="shape-rim" d={path} />
      <path className="shape-line" d={path} />
    </>
  );
}

export function Stroke({
  through,
  isClosed,
}: {
  readonly through: readonly XY[];
  readonly isClosed?: boolean;
}): ReactNode {
  return <Outline path={`M${through.join("L")}${isClosed ? "Z" : ""}`} />;
}

export function Dot({ at: [x, y], isRound }: { readonly at: XY; readonly isRound?: boolean }): ReactNode {
  return (
    <>
      <circle className="shape-reach" cx={x} cy={y} r={4} />
      <rect className="shape-dot" x={x - 3.5} y={y - 3.5} width={7} height={7} rx={isRound ? 3.5 : 0} />
    </>
  );
}

export function Label({ at: [x, y], children }: { readonly at: XY; readonly children: ReactNode }): ReactNode {
  return (
    <text className="overlay-label" x={x + 8} y={y - 8}>
      {children}
    </text>
  );
}
