import type { ReactNode } from "react";
import { channels } from "../../../sdk/channels.ts";
import type { XY } from "../../../sdk/knobs.ts";
import { revealNode } from "../../store/index.ts";
import { classes, Tooltip } from "../../ui/index.ts";
import { useScreen } from "../feed/index.ts";
import { SidePanel } from "../SidePanel.tsx";
import { findSnapshot } from "../snapshots.ts";
import { setViewer } from "../state.ts";
import { subjectAt } from "./place.ts";
import { useLatest } from "./use-latest.ts";
import { Sample } from "./values.tsx";

const MAX_ROWS = 500;

/** One pixel's values, and those of the pixel that it comes from at each node upstream, sources first. */
export function Why({ at }: { readonly at: XY }): ReactNode {
  useScreen((screen) => screen.a);
  useScreen((screen) => screen.b);
  const subject = subjectAt(at);
  const snapshot = subject && findSnapshot(subject.node);
  const asked = subject && !snapshot ? { node: subject.node, frame: subject.frame, at } : undefined;
  const answer = useLatest("explain", asked);
  const { params, reply, failure } = snapshot ? ({} as typeof answer) : answer;
  const shown = subject?.channels ?? channels.RGBA;
  const culprit = reply?.firstNotFinite;
  const steps = reply?.steps.filter(({ node }, row, all) => row >= all.length - MAX_ROWS || node === culprit) ?? [];
  const [x, y] = params?.at ?? at;

  return (
    <SidePanel
      className="viewer-why"
      title={`Why this pixel?\u2002${x}, ${y}`}
      onClose={() => setViewer({ pinned: null })}
    >
      {snapshot && <p className="dim">{snapshot.name} has pixels, but no nodes.</p>}
      {subject?.against && <p className="dim">These are the values of A, and not the difference.</p>}
      {failure && <p className="level-error selectable">{failure}</p>}
      {culprit && <p className="level-error">The first value that is not finite comes from {culprit}.</p>}
      <table className={classes("selectable", !answer.isCurrent && "is-paused")}>
        <thead>
          <tr>
            <th>Node</th>
            {shown.map((channel) => (
              <th key={channel}>{channels.partOf(channel)}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {steps.map(({ node, frame, values, at: origin }) => (
            <tr key={`${node} ${frame}`} className={classes(node === culprit && "is-culprit")}>
              <th scope="row" className="truncate">
                <Tooltip content={`Go to ${node}, whose pixel this is at ${(origin ?? at).join(", ")}`}>
                  <button type="button" className="viewer-link truncate" onClick={() => revealNode(node)}>
                    {node}
                  </button>
                </Tooltip>
                {frame !== params?.frame && <span className="dim"> @{frame}</span>}
              </th>
              {shown.map((channel) => (
                <td key={channel}>
                  <Sample channel={channel} text={values[channel]} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {reply && steps.length < reply.steps.length && (
        <p className="dim">Only the nearest {MAX_ROWS} nodes are listed.</p>
      )}
    </SidePanel>
  );
}
