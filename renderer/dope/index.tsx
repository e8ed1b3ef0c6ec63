import "./dope.css";
import { ChartGantt } from "lucide-react";
import { type ReactNode, useCallback, useMemo, useRef, useState } from "react";
import { useCommands } from "../commands/index.ts";
import { Button, ContextMenu, EmptyState } from "../ui/index.ts";
import { useSize } from "../ui/use-size.ts";
import { WhileShown } from "../ui/WhileShown.tsx";
import { DOPE_COMMANDS, DOPE_MENU } from "./commands.ts";
import { DopeCanvas } from "./DopeCanvas.tsx";
import { RowNames } from "./RowNames.tsx";
import { linesOf } from "./rows.ts";
import { chosenIn } from "./selection.ts";
import { type Sheet, useDope } from "./state.ts";
import { Toolbar } from "./Toolbar.tsx";
import { useFrames } from "./use-frames.ts";
import { useSheet } from "./use-sheet.ts";

function Rows({ sheet }: { readonly sheet: Sheet }): ReactNode {
  const selection = useDope((dope) => dope.selection);
  const toggled = useDope((dope) => dope.toggled);
  const lines = useMemo(() => linesOf(sheet.rows, toggled), [sheet, toggled]);
  const chosen = useMemo(() => chosenIn(sheet, selection), [sheet, selection]);
  const frames = useFrames();
  const [canvas, size] = useSize();
  const names = useRef<HTMLDivElement>(null);
  const [scroll, setScroll] = useState(0);
  const scrollTo = useCallback((top: number) => names.current?.scrollTo({ top }), []);

  return (
    <>
      <Toolbar chosen={chosen} />
      <RowNames ref={names} lines={lines} scroll={scroll} height={size.height} onScroll={setScroll} />
      <ContextMenu items={DOPE_MENU}>
        <div className="curve-stage">
          <div ref={canvas} className="curve-canvas">
            {size.width > 0 && size.height > 0 && <DopeCanvas {...{ lines, chosen, frames, size, scroll, scrollTo }} />}
          </div>
        </div>
      </ContextMenu>
    </>
  );
}

function DopeSheet(): ReactNode {
  const sheet = useSheet();
  const listsAll = useDope((dope) => dope.listsAll);
  useCommands(DOPE_COMMANDS);
  if (sheet.rows.length > 0) return <Rows sheet={sheet} />;
  return (
    <EmptyState icon={ChartGantt} title={`No keys or clips ${listsAll ? "in this comp" : "here"}`}>
      <p>{listsAll ? "Set a key, or read some footage." : "Open or select an animated node, or some footage."}</p>
      {!listsAll && <Button command="dope.all">List Every Node</Button>}
    </EmptyState>
  );
}

/** The keys and clips of the nodes that are open or selected, along time. */
export function DopeSheetPane(): ReactNode {
  return (
    <WhileShown className="curve-editor dope-sheet">
      <DopeSheet />
    </WhileShown>
  );
}
