import { ScrollText } from "lucide-react";
import type { ReactNode } from "react";
import { useEngine } from "../store/index.ts";
import { Button, EmptyState, LevelIcon } from "../ui/index.ts";
import { NodeLink } from "./ProblemList.tsx";

const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: "medium", hour12: false });

export function LogPane(): ReactNode {
  const log = useEngine((engine) => engine.log);
  if (log.length === 0) {
    return (
      <EmptyState icon={ScrollText} title="The log is empty">
        Messages from plugins and the engine are listed here.
      </EmptyState>
    );
  }
  return (
    <>
      <div className="toolbar">
        <span className="spacer dim">Newest first</span>
        <Button variant="quiet" tooltip="Empty the log" onClick={() => useEngine.setState({ log: [] })}>
          Clear
        </Button>
      </div>
      <ul className="pane-scroll">
        {log.toReversed().map(({ id, time, level, node, bundle, message }) => (
          <li key={id} className="problem">
            <LevelIcon level={level} />
            <div className="selectable">
              <div className="problem-place">
                <time className="dim">{TIME.format(time)}</time>
                {node !== undefined && <NodeLink node={node} />}
                {bundle !== undefined && <span className="dim">{bundle}</span>}
              </div>
              <p>{message}</p>
            </div>
          </li>
        ))}
      </ul>
    </>
  );
}
