import { Diamond, RotateCcw } from "lucide-react";
import { type ComponentType, type MouseEvent, memo, type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { nodeAt, own } from "../../../comp/document.ts";
import { expressionOf } from "../../../comp/edits/key-list.ts";
import { keyFrames, type ValuePath } from "../../../comp/edits/keys.ts";
import { LINKABLE_KINDS } from "../../../comp/links.ts";
import type { KnobDescription } from "../../../sdk/catalog.ts";
import type { KnobKind } from "../../../sdk/knobs.ts";
import { LookupControl } from "../../curves/LookupControl.tsx";
import { useComp, useSession } from "../../store/index.ts";
import { ContextMenu, classes, IconButton, type MenuItem, Tooltip } from "../../ui/index.ts";
import { isAtDefault, removeKey, resetValue, setKey } from "../actions.ts";
import { ColorControl } from "../controls/ColorControl.tsx";
import { ChannelControl, ChannelsControl } from "../controls/channels.tsx";
import { JsonText, useRichEditor } from "../controls/json.tsx";
import { BoxControl, FormatControl, NumberControl, XyControl } from "../controls/numeric.tsx";
import { BooleanControl, ChoiceControl, FileControl, LinkedValue, TextControl } from "../controls/plain.tsx";
import { DataControl } from "../data/DataControl.tsx";
import { ExpressionLines } from "../expressions/ExpressionLines.tsx";
import type { KnobProps } from "../knob.ts";
import { knobMenu } from "./knob-menu.ts";
import { labelOf } from "./layout.ts";
import { Problems } from "./Problems.tsx";

const CONTROLS: Readonly<Record<KnobKind, ComponentType<KnobProps>>> = {
  number: NumberControl,
  integer: NumberControl,
  boolean: BooleanControl,
  text: TextControl,
  file: FileControl,
  choice: ChoiceControl,
  xy: XyControl,
  color: ColorControl,
  box: BoxControl,
  format: FormatControl,
  channel: ChannelControl,
  channels: ChannelsControl,
  curve: LookupControl,
  json: JsonText,
  data: DataControl,
};

function KeyButton(props: KnobProps): ReactNode {
  const frames = useMemo(() => keyFrames(props.stored), [props.stored]);
  const isOnKey = useSession(({ frame }) => frames.includes(frame));
  return (
    <IconButton
      className={classes("key-button", frames.length > 0 && "is-animated", isOnKey && "is-on-key")}
      icon={Diamond}
      label={isOnKey ? `Remove the key of ${props.name}` : `Set a key on ${props.name}`}
      disabled={expressionOf(props.stored) !== undefined}
      onClick={() => (isOnKey ? removeKey : setKey)(props)}
    />
  );
}

interface KnobRowProps {
  readonly node: string;
  readonly name: string;
  readonly knob: KnobDescription;
}

/** It listens to its own knob alone, so that a drag redraws one row. */
export const KnobRow = memo(function KnobRow({ node, name, knob }: KnobRowProps): ReactNode {
  const set = useComp((comp) => own(nodeAt(comp, node)?.knobs, name));
  const props: KnobProps = { node, name, knob, stored: set === undefined ? knob.default : set };
  const row = useRef<HTMLDivElement>(null);
  const clickedPath = useRef<ValuePath>([]);
  const [isAsText, setAsText] = useState(false);
  const Rich = useRichEditor(props);
  const isLinkable = LINKABLE_KINDS.includes(knob.kind);
  const isLinkedWhole = !isLinkable && knob.kind !== "json" && expressionOf(props.stored) !== undefined;
  const Control = isAsText ? JsonText : isLinkedWhole ? LinkedValue : (Rich ?? CONTROLS[knob.kind]);
  const isChanged = !isAtDefault(props);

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
    return [...knobMenu(props, clickedPath.current), ...(Rich || knob.kind === "curve" ? [asText] : [])];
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
              onClick={() => resetValue(props)}
            />
          )}
          <Tooltip content={tip} side="left">
            <span className="truncate">{labelOf(name, knob)}</span>
          </Tooltip>
        </div>
        <div className="knob-control">
          <Control {...props} />
        </div>
        {isLinkable && <KeyButton {...props} />}
        {(isLinkable || isLinkedWhole || (Rich && !isAsText)) && <ExpressionLines {...props} />}
        <Problems node={node} where={(problem) => problem.node === node && problem.knob === name} />
      </div>
    </ContextMenu>
  );
});
