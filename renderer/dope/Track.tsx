import { memo, type ReactNode } from "react";
import type { Projection } from "../curves/view.ts";
import { ClipBar } from "./ClipBar.tsx";
import { marksOf, ROW_HEIGHT } from "./marks.ts";
import type { Row } from "./rows.ts";
import { useDope } from "./state.ts";

const diamonds = (lefts: readonly number[], size: number): string =>
  lefts
    .map((left) => `M${left.toFixed(1)} ${ROW_HEIGHT / 2 - size}l${size} ${size}l${-size} ${size}l${-size} ${-size}z`)
    .join("");

/** The keys and the clip of one row. However many keys it has, they are a few paths. */
export const Track = memo(function Track({ row, projection }: { row: Row; projection: Projection }): ReactNode {
  const selection = useDope((dope) => dope.selection);
  const replaced = useDope((dope) => dope.replaced);
  const marks = marksOf(row, selection, projection);
  const lost = new Set(replaced.size > 0 ? row.curves.flatMap(({ id }) => replaced.get(id) ?? []) : []);
  const lostLefts = [...lost].map((frame) => projection.toPixels(frame, 0)[0]);
  const size = row.node === undefined ? 4.5 : 5.5;
  return (
    <>
      <rect className={row.node === undefined ? "dope-row" : "dope-row is-node"} width="100%" height={ROW_HEIGHT - 1} />
      {row.clip && <ClipBar clip={row.clip} isSelected={selection.clips.has(row.clip.node)} projection={projection} />}
      {Object.entries(marks).map(
        ([picked, lefts]) =>
          lefts.length > 0 && (
            <path key={picked} className="dope-keys" data-picked={picked} d={diamonds(lefts, size)} />
          ),
      )}
      {lost.size > 0 && <path className="dope-replaced" d={diamonds(lostLefts, size + 3)} />}
    </>
  );
});
