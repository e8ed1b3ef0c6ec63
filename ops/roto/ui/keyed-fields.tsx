import { animation, classes, frameOf, IconButton, icons, NumberField, Slider, useComp } from "bipack/ui";
import type { ReactNode } from "react";

interface KeyedProps {
  readonly node: string;
  readonly label: string;
  /** As the comp holds it. */
  readonly stored: unknown;
}

/** The classes that show whether a value is animated, has a key at this frame, or follows an expression. */
function useKeyState({ node, stored }: KeyedProps): { className: string; isOnKey: boolean; isDriven: boolean } {
  const frames = animation.keyFrames(stored);
  const isOnKey = useComp(() => frames.includes(frameOf(node)));
  const isDriven = animation.expressionOf(stored) !== undefined;
  const className = classes(frames.length > 0 && "is-animated", isOnKey && "is-on-key", isDriven && "is-driven");
  return { className, isOnKey, isDriven };
}

export function KeyButton(props: KeyedProps & { readonly onToggle: (isOnKey: boolean) => void }): ReactNode {
  const { className, isOnKey, isDriven } = useKeyState(props);
  return (
    <IconButton
      className={classes("roto-key", className)}
      icon={icons.key}
      label={isOnKey ? `Remove the key of ${props.label}` : `Set a key on ${props.label}`}
      disabled={isDriven}
      onClick={() => props.onToggle(isOnKey)}
    />
  );
}

interface KeyedNumberProps extends KeyedProps {
  readonly value: number;
  readonly step: number;
  readonly min?: number;
  readonly prefix?: string;
  /** Adds a slider, whose fill starts at `origin`. */
  readonly slider?: { readonly range: readonly [number, number]; readonly origin: number };
  readonly onChange: (value: number) => void;
}

export function KeyedNumber(props: KeyedNumberProps): ReactNode {
  const { node, label, value, step, min, prefix, slider, onChange } = props;
  const { className, isDriven } = useKeyState(props);
  const common = { label: `shape ${label}`, gesture: `Set ${label} in ${node}`, step, min, value, onChange };
  return (
    <>
      <NumberField {...common} prefix={prefix} className={className} readOnly={isDriven} />
      {slider && <Slider {...common} {...slider} disabled={isDriven} />}
    </>
  );
}

export function SettingRow({ label, children }: { readonly label: string; readonly children: ReactNode }): ReactNode {
  return (
    <div className="knob-control">
      <span className="shape-label">{label}</span>
      {children}
    </div>
  );
}
