import { ChevronDown, Link, Unlink } from "lucide-react";
import { type ReactNode, useState } from "react";
import { isAnimated } from "../../../comp/edits/key-list.ts";
import { isSameJson } from "../../../comp/edits/update.ts";
import { PARTS } from "../../../comp/evaluate/cells.ts";
import { allFormats, numbersOf } from "../../../comp/settings/named-formats.ts";
import { useEngine } from "../../store/index.ts";
import { IconButton, Menu, type MenuItem, toast } from "../../ui/index.ts";
import { type KnobProps, partName, rewrite, store } from "../knob.ts";
import { KnobNumber } from "./KnobNumber.tsx";

export const NumberControl = (props: KnobProps): ReactNode => <KnobNumber of={props} withSlider className="is-lone" />;

/** A field for each part of the knob. */
export function PartFields({ of: props, digits }: { readonly of: KnobProps; readonly digits?: number }): ReactNode {
  const isColor = props.knob.kind === "color";
  const fields = PARTS[props.knob.kind]!.map((name, part) => (
    <KnobNumber
      key={name}
      of={props}
      part={part}
      digits={digits}
      prefix={isColor ? undefined : name === "pixelAspect" ? "a" : name[0]}
      className={isColor ? `channel-${name}` : undefined}
    />
  ));
  if (fields.length < 4) return fields;
  // In a narrow panel the second pair goes under the first, so that no number is cut.
  return (
    <div className="number-pairs">
      <span>{fields.slice(0, 2)}</span>
      <span>{fields.slice(2)}</span>
    </div>
  );
}

/** The parts whose keys or expressions would be lost if all took the first one's. */
function animatedApart(props: KnobProps): string[] {
  const parts: readonly unknown[] = Array.isArray(props.stored) ? props.stored : [];
  return parts.flatMap((part, at) => (isAnimated(part) && !isSameJson(part, parts[0]) ? [partName(props, [at])] : []));
}

/** Whether a knob shows a field for each part, and the button that switches. Joining keeps the first part. */
export function useSplit(props: KnobProps, startsSplit: boolean): [isSplit: boolean, button: ReactNode] {
  const [wantsSplit, setWantsSplit] = useState(startsSplit);
  const { node, name, stored } = props;
  const isSplit = wantsSplit || Array.isArray(stored);
  function join(): void {
    setWantsSplit(false);
    rewrite("Set", { node, knob: name }, (now) => (Array.isArray(now) ? now[0] : now));
  }
  function toggle(): void {
    const lost = animatedApart(props);
    const action = { title: "Join Anyway", run: join };
    if (!isSplit) setWantsSplit(true);
    else if (lost.length === 0) join();
    else toast(`Joining would remove the animation of ${node}.${lost.join(", ")}.`, { level: "warning", action });
  }
  const label = isSplit ? `Use one value for ${name}` : `Split ${name} into parts`;
  return [isSplit, <IconButton key="split" icon={isSplit ? Unlink : Link} label={label} onClick={toggle} />];
}

export function XyControl(props: KnobProps): ReactNode {
  const { slider, default: initial } = props.knob;
  // A size is usually the same both ways, and a position is not.
  const [isSplit, button] = useSplit(
    props,
    initial === null || !slider || (slider[0] === -slider[1] && slider[1] > 100),
  );
  return (
    <>
      {isSplit ? <PartFields of={props} /> : <NumberControl {...props} />}
      {button}
    </>
  );
}

export const BoxControl = (props: KnobProps): ReactNode => <PartFields of={props} digits={5} />;

export function FormatControl(props: KnobProps): ReactNode {
  const formats = allFormats(useEngine(({ show }) => show.formats));
  const items: MenuItem[] = [
    { title: "The comp's format", checked: props.stored === null, run: () => store(props, null) },
    "separator",
    ...formats.map((format) => ({
      title: `${format.name} (${format.width} × ${format.height})`,
      run: () => store(props, numbersOf(format)),
    })),
  ];
  return (
    <>
      <PartFields of={props} />
      <Menu items={items}>
        <IconButton icon={ChevronDown} label="Common formats" />
      </Menu>
    </>
  );
}
