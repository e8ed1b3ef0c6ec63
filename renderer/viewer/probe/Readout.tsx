import type { ReactNode } from "react";
import { channels } from "../../../sdk/channels.ts";
import type { ProbeRequest } from "../../../server/viewer-protocol.ts";
import { classes } from "../../ui/index.ts";
import { useScreen } from "../feed/index.ts";
import { titleOf } from "../snapshots.ts";
import { usePointer, useViewer } from "../state.ts";
import { boxBetween, probeOf, subjectAt } from "./place.ts";
import { useLatest } from "./use-latest.ts";
import { Sample, Swatch } from "./values.tsx";

const sourceOf = ({ node, against }: ProbeRequest): string =>
  against === undefined ? titleOf(node) : `|${node} − ${titleOf(against)}|`;

/** The true values under the pointer, or else at the pinned pixel. */
export function Readout(): ReactNode {
  const pinned = useViewer((viewer) => viewer.pinned);
  const pixel = usePointer((pointer) => pointer.pixel) ?? pinned;
  const isComparing = useScreen(({ a, b }) => b !== undefined || a?.spec.against !== undefined);
  useScreen((screen) => pixel && screen.a);
  useScreen((screen) => pixel && screen.b);
  const subject = pixel ? subjectAt(pixel) : undefined;
  const { params, reply, isCurrent } = useLatest("probe", subject && probeOf(subject, boxBetween(pixel!)));

  return (
    <section className={classes("viewer-readout", !isCurrent && "is-paused")} aria-label="Pixel values">
      {subject && params && reply && (
        <>
          <span className="readout-place">
            <i>x</i> {params.box[0]}
          </span>
          <span className="readout-place">
            <i>y</i> {params.box[1]}
          </span>
          {isComparing && <span className="readout-source truncate">{sourceOf(params)}</span>}
          <Swatch values={reply} />
          {params.channels.map((channel) => (
            <span key={channel} className="readout-value">
              <i>{channels.partOf(channel)}</i> <Sample channel={channel} text={reply[channel]} />
            </span>
          ))}
        </>
      )}
    </section>
  );
}
