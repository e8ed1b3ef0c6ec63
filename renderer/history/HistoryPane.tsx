import "./history.css";
import { Redo2, Save, Undo2 } from "lucide-react";
import { memo, type ReactNode, useLayoutEffect, useRef } from "react";
import type { Step } from "../../comp/history/history.ts";
import { stepDetail } from "../../comp/history/step-detail.ts";
import { goToStep, useCatalog, useDocument } from "../store/index.ts";
import { classes, IconButton } from "../ui/index.ts";
import { WhileShown } from "../ui/WhileShown.tsx";

interface RowProps {
  /** The first row has none: it is the comp before any step. */
  readonly step: Step | undefined;
  /** How many steps are done in this row's state. */
  readonly done: number;
  readonly when: "past" | "present" | "future";
  readonly isSaved: boolean;
}

const Row = memo(function Row({ step, done, when, isSaved }: RowProps): ReactNode {
  const catalog = useCatalog();
  const [label, detail] = step ? [step.label, stepDetail(step, catalog)] : ["Start", ""];
  return (
    <li>
      <button
        type="button"
        className={classes("history-step", when === "future" && "is-undone")}
        aria-current={when === "present" ? "step" : undefined}
        title={`${label}\n${detail}`.trim()}
        onClick={() => goToStep(done)}
      >
        <span className="history-label truncate">{label}</span>
        <span className="history-detail truncate">{detail}</span>
        {isSaved && (
          <span className="history-saved">
            <Save /> saved
          </span>
        )}
      </button>
    </li>
  );
});

const counted = (steps: number): string => `${steps} step${steps === 1 ? "" : "s"}`;

/** `fromSave` is how many steps the comp lies after its last save, if undo or redo can reach that. */
function saveNote(hasFile: boolean, fromSave: number | undefined): string {
  if (!hasFile) return "Not saved yet";
  if (fromSave === undefined) return "No step here is what the file holds";
  return fromSave === 0 ? "As saved" : `${counted(Math.abs(fromSave))} ${fromSave > 0 ? "after" : "before"} the save`;
}

function Steps(): ReactNode {
  const past = useDocument(({ history }) => history.past);
  const future = useDocument(({ history }) => history.future);
  const savedAfter = useDocument((document) => document.savedAfter);
  const hasFile = useDocument(({ file }) => file !== null);
  const list = useRef<HTMLUListElement>(null);
  const steps = [undefined, ...past, ...future.toReversed()];
  const saved = hasFile ? steps.findIndex((step) => (step ?? "start") === savedAfter) : -1;

  useLayoutEffect(() => {
    list.current!.children[past.length]!.scrollIntoView({ block: "nearest" });
  }, [past]);

  return (
    <>
      <div className="toolbar">
        <IconButton icon={Undo2} label="Undo" command="edit.undo" disabled={past.length === 0} />
        <IconButton icon={Redo2} label="Redo" command="edit.redo" disabled={future.length === 0} />
        <span className="spacer" />
        <span className="history-note dim truncate">
          {saveNote(hasFile, saved < 0 ? undefined : past.length - saved)}
        </span>
      </div>
      <ul ref={list} className="history-steps pane-scroll" aria-label="Steps">
        {steps.map((step, done) => (
          <Row
            key={done}
            step={step}
            done={done}
            when={done < past.length ? "past" : done === past.length ? "present" : "future"}
            isSaved={done === saved}
          />
        ))}
      </ul>
    </>
  );
}

/** Every undo step, oldest first. */
export function HistoryPane(): ReactNode {
  return (
    <WhileShown className="history">
      <Steps />
    </WhileShown>
  );
}
