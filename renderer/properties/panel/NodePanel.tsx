import { Fragment, memo, type ReactNode, useEffect } from "react";
import { nodeAt, own } from "../../../comp/document/document.ts";
import { setNodeField } from "../../../comp/edits/index.ts";
import type { Problem } from "../../../comp/problems/problem.ts";
import type { OpDescription } from "../../../sdk/catalog.ts";
import { edit, getComp, useComp, useDerived, useOp, useSession } from "../../store/index.ts";
import { textOf } from "../controls/plain.tsx";
import { TextArea } from "../controls/TextArea.tsx";
import { ButtonRow } from "./ButtonRow.tsx";
import { Fold } from "./Fold.tsx";
import { setOpen, useIsOpen } from "./folds.ts";
import { ImageRow } from "./ImageRow.tsx";
import { KnobRow } from "./KnobRow.tsx";
import { KnobRows } from "./KnobRows.tsx";
import { idleKnobsOf, sectionsOf } from "./layout.ts";
import { Notice } from "./Notice.tsx";
import { NukeText } from "./NukeText.tsx";
import { PanelHeader } from "./PanelHeader.tsx";
import { Problems } from "./Problems.tsx";
import { RunRow } from "./RunRow.tsx";
import { ToolNotice } from "./ToolNotice.tsx";
import { UnknownKnobs } from "./UnknownKnobs.tsx";

/** A section stays as it was left on every node of its op. */
const foldId = (op: OpDescription | undefined, title: string): string => `${op?.bundle}/${op?.name}/${title}`;

function LabelRow({ node }: { readonly node: string }): ReactNode {
  const label = useComp((comp) => nodeAt(comp, node)?.label);
  const set = (text: string): void =>
    edit(`Set Label of ${node}`, (comp) => setNodeField(comp, node, "label", text || undefined));
  return (
    <div className="knob-row">
      <div className="knob-label">label</div>
      <div className="knob-control">
        <TextArea label="Label" placeholder="Shown on the node" value={textOf(label ?? "")} onCommit={set} />
      </div>
    </div>
  );
}

/** Buttons, and Render or Execute, come before the sections that fold, so that they are in view. */
function Sections({ node, op }: { readonly node: string; readonly op: OpDescription }): ReactNode {
  const sections = sectionsOf(op);
  const idle = useDerived(() => idleKnobsOf(nodeAt(getComp(), node), op));
  const drawn = sections.map(({ title, knobs }) => {
    const rows = <KnobRows node={node} op={op} names={knobs.filter((knob) => !idle.includes(knob))} />;
    return title === undefined ? (
      <div key={knobs[0]} className="knob-section">
        {rows}
        {knobs.some((knob) => op.knobs[knob]!.role === "footage") && <ImageRow node={node} />}
      </div>
    ) : (
      <Fold key={`/${title}`} id={foldId(op, title)} title={title}>
        {rows}
      </Fold>
    );
  });
  const actions = (
    <Fragment key="/">
      {op.buttons && <ButtonRow node={node} op={op} />}
      {op.executable && <RunRow node={node} op={op} />}
    </Fragment>
  );
  return drawn.toSpliced(sections[0]?.title ? 0 : 1, 0, actions);
}

export const NodePanel = memo(function NodePanel({ node }: { readonly node: string }): ReactNode {
  const op = useOp(node);
  const isOpen = useIsOpen(node);
  const reveal = useSession(({ reveal }) => (reveal?.node === node ? reveal : null));

  useEffect(() => {
    if (!reveal) return;
    setOpen(node, true);
    const title =
      reveal.knob === "disable"
        ? "Node"
        : op && sectionsOf(op).find(({ knobs }) => knobs.includes(reveal.knob!))?.title;
    if (title) setOpen(foldId(op, title), true);
  }, [reveal, node, op]);

  const hasNoRow = ({ node: at, knob }: Problem): boolean =>
    at !== node ||
    knob === undefined ||
    (!own(op?.knobs, knob) && own(nodeAt(getComp(), node)?.knobs, knob) === undefined);

  return (
    <section className="node-panel" aria-label={`${node} properties`} data-panel={node}>
      <PanelHeader node={node} op={op} isOpen={isOpen} />
      {isOpen && (
        <div className="panel-body">
          <Problems node={node} where={hasNoRow} />
          <ToolNotice node={node} />
          {!op && <Notice level="info">Its knobs and wires are kept as they are until its op is loaded.</Notice>}
          {op && <Sections node={node} op={op} />}
          <UnknownKnobs node={node} op={op} />
          <NukeText node={node} />
          <Fold id={foldId(op, "Node")} title="Node" startsOpen={false}>
            <LabelRow node={node} />
            {op?.knobs.disable && <KnobRow node={node} name="disable" knob={op.knobs.disable} />}
          </Fold>
        </div>
      )}
    </section>
  );
});
