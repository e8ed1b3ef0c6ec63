import { ListTree, Magnet, Scan, Trash2 } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { ShapeButtons } from "../curves/KeyTools.tsx";
import { NumberField } from "../properties/numbers/NumberField.tsx";
import { FREE_SCALE } from "../properties/numbers/numbers.ts";
import { IconButton } from "../ui/index.ts";
import { plural } from "../ui/units.ts";
import { curveModelOf, slideTo, stepName, stretchTo } from "./actions.ts";
import type { Chosen } from "./selection.ts";
import { useDope } from "./state.ts";

const FRAMES = { ...FREE_SCALE, step: 1 };

const counted = (number: number, noun: string): string[] => (number === 0 ? [] : [plural(number, noun)]);

const keysIn = (lists: readonly (readonly unknown[])[]): number => lists.reduce((sum, { length }) => sum + length, 0);

export function Toolbar({ chosen }: { readonly chosen: Chosen }): ReactNode {
  const listsAll = useDope((dope) => dope.listsAll);
  const snaps = useDope((dope) => dope.snaps);
  const replaced = keysIn([...useDope((dope) => dope.replaced).values()]);
  const model = useMemo(() => curveModelOf(chosen), [chosen]);
  const { span, keys, clips } = chosen;
  const selected = [...counted(keysIn(keys.map(([, picked]) => picked)), "key"), ...counted(clips.length, "clip")];
  return (
    <div className="toolbar curve-toolbar">
      <IconButton icon={ListTree} label="List every node" command="dope.all" pressed={listsAll} />
      <span className="toolbar-divider" />
      <span className="dim">from</span>
      <NumberField
        label="First selected frame"
        gesture={stepName("Slide", chosen)}
        value={span?.[0]}
        disabled={!span}
        scale={FRAMES}
        onChange={slideTo}
      />
      <span className="dim">to</span>
      <NumberField
        label="Last selected frame"
        gesture={stepName("Stretch", chosen)}
        value={span?.[1]}
        disabled={!span || span[0] === span[1]}
        scale={FRAMES}
        onChange={(frame) => stretchTo(1, frame)}
      />
      <IconButton icon={Magnet} label="Stretch keys to whole frames" command="dope.snap" pressed={snaps} />
      <span className="toolbar-divider" />
      <ShapeButtons model={model} />
      <span className="toolbar-divider" />
      <output className="spacer truncate dim">
        {selected.join(" and ")}
        {replaced > 0 && <span className="level-error"> · would replace {counted(replaced, "key")}</span>}
      </output>
      <IconButton icon={Trash2} label="Delete keys" command="dope.delete" disabled={keys.length === 0} />
      <IconButton icon={Scan} label="Frame the selection, or everything" command="dope.frame" />
    </div>
  );
}
