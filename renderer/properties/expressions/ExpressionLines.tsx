import { X } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useId, useLayoutEffect, useRef, useState } from "react";
import { expressionOf } from "../../../comp/edits/key-list.ts";
import { animationsIn, type ValuePath } from "../../../comp/edits/keys.ts";
import { ProblemError } from "../../../comp/problems/problem.ts";
import { dataReading, evaluatorOf, getCatalog, getComp, useEngine, useSession } from "../../store/index.ts";
import { IconButton, TextField } from "../../ui/index.ts";
import { removeAnimation, setExpression, withExpression } from "../actions.ts";
import { type KnobProps, partName, storedAt } from "../knob.ts";
import { Notice } from "../panel/Notice.tsx";
import { type Completion, complete, type Offer, textOfOffer } from "./complete.ts";
import { editExpression, useExpressionEditing } from "./editing.ts";

const NO_COMPLETION: Completion = { from: 0, offers: [] };

const completionOf = (node: string, typed: string): Completion =>
  complete(getComp(), getCatalog(), node, typed, (link) => dataReading(link, useSession.getState().frame));

function faultOf(props: KnobProps, path: ValuePath, text: string): string | undefined {
  try {
    evaluatorOf(withExpression(getComp(), props, path, text)).knob(props.node, props.name, useSession.getState().frame);
    return undefined;
  } catch (error) {
    if (error instanceof ProblemError) return error.problems[0]?.message;
    throw error;
  }
}

interface LineProps {
  readonly of: KnobProps;
  readonly path: ValuePath;
  readonly isAskedFor: boolean;
}

function ExpressionLine({ of: props, path, isAskedFor }: LineProps): ReactNode {
  const saved = expressionOf(storedAt(props, path));
  const input = useRef<HTMLInputElement>(null);
  const listId = useId();
  const [draft, setDraft] = useState<{ readonly text: string; readonly caret?: number } | null>(null);
  /** The text up to the caret, while it is to be completed. */
  const [typed, setTyped] = useState<string>();
  // Offers and faults in data come with the engine's answers.
  useEngine(({ dataAnswers }) => draft && dataAnswers);
  const { from, offers } = typed === undefined ? NO_COMPLETION : completionOf(props.node, typed);
  const [active, setActive] = useState(0);
  const name = partName(props, path);
  const fault = draft?.text.trim() && offers.length === 0 ? faultOf(props, path, draft.text) : undefined;

  useEffect(() => {
    if (isAskedFor) input.current?.focus();
  }, [isAskedFor]);
  useLayoutEffect(() => {
    if (draft?.caret !== undefined) input.current?.setSelectionRange(draft.caret, draft.caret);
  }, [draft]);

  function type(text: string, caret?: number): void {
    setDraft({ text, caret });
    setTyped(text.slice(0, caret ?? input.current!.selectionStart!));
    setActive(0);
  }

  function accept(offer: Offer): void {
    const { value, selectionStart } = input.current!;
    const before = value.slice(0, from) + textOfOffer(offer);
    type(before + value.slice(selectionStart!), before.length);
  }

  function press(event: KeyboardEvent<HTMLInputElement>): void {
    const { key, currentTarget: field } = event;
    if (event.nativeEvent.isComposing) return;
    if (offers.length === 0) {
      if (key === "Escape") field.value = saved ?? "";
      if (key === "Escape" || key === "Enter") field.blur();
      return;
    }
    if (key === "ArrowLeft" || key === "ArrowRight" || key === "Escape") setTyped(undefined);
    else if (key === "Enter" || key === "Tab") accept(offers[active]!);
    else if (key === "ArrowDown") setActive((active + 1) % offers.length);
    else if (key === "ArrowUp") setActive((active + offers.length - 1) % offers.length);
    if (["Enter", "Tab", "ArrowDown", "ArrowUp"].includes(key)) event.preventDefault();
  }

  function finish(): void {
    const text = input.current!.value.trim();
    if (text !== (saved ?? "")) (text === "" ? removeAnimation : setExpression)(props, path, text);
    setDraft(null);
    setTyped(undefined);
    if (isAskedFor) editExpression(null);
  }

  return (
    <>
      <div className="knob-control expression">
        <span className="expression-part">{name.slice(props.name.length + 1)} =</span>
        <TextField
          ref={input}
          className="code"
          label={`${name} expression`}
          placeholder="Blur1.size * 2 + sin(frame)"
          role="combobox"
          aria-expanded={offers.length > 0}
          aria-controls={listId}
          aria-activedescendant={offers.length > 0 ? `${listId}-${active}` : undefined}
          value={draft?.text ?? saved ?? ""}
          invalid={fault !== undefined}
          onChange={(text) => type(text)}
          onKeyDown={press}
          onBlur={finish}
        />
        <IconButton icon={X} label={`Remove the expression of ${name}`} onClick={() => removeAnimation(props, path)} />
      </div>
      {offers.length > 0 && (
        <div
          id={listId}
          className="menu completions"
          role="listbox"
          ref={(list) => list?.scrollIntoView({ block: "nearest" })}
        >
          {offers.map((offer, at) => (
            <div
              key={offer.kind + offer.name}
              id={`${listId}-${at}`}
              className="menu-item"
              role="option"
              tabIndex={-1}
              aria-selected={at === active}
              data-selected={at === active}
              onMouseDown={(event) => {
                event.preventDefault();
                accept(offer);
              }}
            >
              <span className="menu-title code truncate">{offer.name}</span>
              <span className="shortcut">{offer.kind}</span>
            </div>
          ))}
        </div>
      )}
      {fault && <Notice level="error">{fault}</Notice>}
    </>
  );
}

/** A line under the knob for each of its expressions, and for one that is being added. */
export function ExpressionLines(props: KnobProps): ReactNode {
  const asked = useExpressionEditing(({ place }) =>
    place?.node === props.node && place.knob === props.name ? place : null,
  );
  const askedPath = asked && (asked.path ?? []);
  const saved = animationsIn(props.stored).filter(({ stored }) => expressionOf(stored) !== undefined);
  const paths = new Map(
    [...saved.map(({ path }) => path), ...(askedPath ? [askedPath] : [])].map((path) => [path.join(), path]),
  );
  return [...paths].map(([key, path]) => (
    <ExpressionLine key={key} of={props} path={path} isAskedFor={key === askedPath?.join()} />
  ));
}
