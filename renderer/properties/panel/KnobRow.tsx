import { Diamond, RotateCcw } from "lucide-react";
import { type ComponentType, type MouseEvent, memo, type ReactNode, useEffect, useRef, useState } from "react";
import { expressionOf } from "../../../comp/edits/key-list.ts";
import { keyFrames, type ValuePath } from "../../../comp/edits/keys.ts";
import { LINKABLE_KINDS } from "../../../comp/evaluate/link-path.ts";
import { labelOf } from "../../../comp/knobs/labels.ts";
import type { KnobKind } from "../../../sdk/knobs.ts";
import { LookupControl } from "../../curves/LookupControl.tsx";
import { useComp, useDerived, useSession } from "../../store/index.ts";
import { ContextMenu, classes, IconButton, type MenuItem, Tooltip } from "../../ui/index.ts";
import { isAtDefault, removeKey, resetValue, setKey } from "../actions.ts";
import { ColorControl } from "../controls/ColorControl.tsx";
import { ChannelControl, ChannelsControl } from "../controls/channels.tsx";
import { JsonText, useRichEditor } from "../controls/json.tsx";
import { BoxControl, FormatControl, NumberControl, XyControl } from "../controls/numeric.tsx";
import { BooleanControl, ChoiceControl, FileControl, LinkedValue, TextControl } from "../controls/plain.tsx";
import { DataControl } from "../data/DataControl.tsx";
import { ExpressionLines } from "../expressions/ExpressionLines.tsx";
import { type KnobName, type KnobProps, knobPropsOf, storedIn, useKnobProps } from "../knob.ts";
import { knobMenu } from "./knob-menu.ts";
import { Problems } from "./Problems.tsx";

const CONTROLS: Readonly<Record<KnobKind, ComponentType<KnobProps>>> = {
  number: NumberControl,
  integer: NumberControl,
  boolean: BooleanControl,
  text: TextControl,
  file: FileControl,
  choice: ChoiceControl,
  xy: XyControl,
  xyz: XyControl,
  color: ColorControl,
  box: BoxControl,
  format: FormatControl,
  channel: ChannelControl,
  channels: ChannelsControl,
  curve: LookupControl,
  json: JsonText,
  data: DataControl,
};

function KeyButton(named: KnobName): ReactNode {
  const { isAnimated, isOnKey, isDriven } = useDerived(() => {
    const { stored } = knobPropsOf(named);
    const frames = keyFrames(stored);
    const isOnKey = frames.includes(useSession.getState().frame);
    return { isAnimated: frames.length > 0, isOnKey, isDriven: expressionOf(stored) !== undefined };
  });
  return (
    <IconButton
      className={classes("key-button", isAnimated && "is-animated", isOnKey && "is-on-key")}
      icon={Diamond}
      label={isOnKey ? `Remove the key of ${named.name}` : `Set a key on ${named.name}`}
      disabled={isDriven}
      onClick={() => (isOnKey ? removeKey : setKey)(knobPropsOf(named))}
    />
  );
}

function WithValue({ View, ...named }: KnobName & { readonly View: ComponentType<KnobProps> }): ReactNode {
  return <View {...useKnobProps(named)} />;
}

/** A drag redraws only the control, and not the menu, label and buttons around it. */
export const KnobRow = memo(function KnobRow(named: KnobName): ReactNode {
  const { node, name, knob } = named;
  const isChanged = useComp((comp) => !isAtDefault(knobPropsOf(named, comp)));
  const hasExpression = useComp((comp) => expressionOf(storedIn(comp, named)) !== undefined);
  const row = useRef<HTMLDivElement>(null);
  const clickedPath = useRef<ValuePath>([]);
  const [isAsText, setAsText] = useState(false);
  const Rich = useRichEditor(named);
  const isLinkable = LINKABLE_KINDS.includes(knob.kind);
  const isLinkedWhole = !isLinkable && knob.kind !== "json" && hasExpression;
  const Control = isAsText ? JsonText : isLinkedWhole ? LinkedValue : (Rich ?? CONTROLS[knob.kind]);

  const reveal = useSession(({ reveal }) => (reveal?.node === node && reveal.knob === name ? reveal : null));
  useEffect(() => {
    if (reveal) row.current?.scrollIntoView({ block: "center" });
  }, [reveal]);

  function notePart({ target }: MouseEvent): void {
    const part = (target as Element).closest<HTMLElement>("[data-part]")?.dataset.part;
    clickedPath.current = part === undefined ? [] : [Number(part)];
  }

  function items(): MenuItem[] {
    const asText = { title: "Edit as JSON", checked: isAsText, run: () => setAsText(!isAsText) };
    return [...knobMenu(knobPropsOf(named), clickedPath.current), ...(Rich || knob.kind === "curve" ? [asText] : [])];
  }

  const tip = (
    <>
      <b className="code">{name}</b>
      {knob.doc && `\n${knob.doc.replaceAll("`", "")}`}
    </>
  );
  return (
    <ContextMenu items={items}>
      <div
        ref={row}
        className={classes("knob-row", isChanged && "is-changed")}
        data-knob={name}
        onContextMenuCapture={notePart}
      >
        <div className="knob-label">
          {isChanged && knob.kind !== "data" && (
            <IconButton
              className="knob-reset"
              icon={RotateCcw}
              label={`Reset ${name}`}
              tabIndex={-1}
              onClick={() => resetValue(knobPropsOf(named))}
            />
          )}
          <Tooltip content={tip} side="left">
            <span className="truncate">{labelOf(name, knob)}</span>
          </Tooltip>
        </div>
        <div className="knob-control">
          <WithValue View={Control} {...named} />
        </div>
        {isLinkable && <KeyButton {...named} />}
        {(isLinkable || isLinkedWhole || (Rich && !isAsText)) && <WithValue View={ExpressionLines} {...named} />}
        <Problems node={node} where={(problem) => problem.node === node && problem.knob === name} />
      </div>
    </ContextMenu>
  );
});
