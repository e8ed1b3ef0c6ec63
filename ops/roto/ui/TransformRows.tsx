import { animation, frameOf, IconButton, icons, useComp } from "bipack/ui";
import type { ReactNode } from "react";
import { setField } from "./fields.ts";
import { KeyButton, KeyedNumber, SettingRow } from "./keyed-fields.tsx";
import { poseIn } from "./keying.ts";
import { selectionOf } from "./selection.ts";
import { keying, type Target } from "./shapes.ts";
import { shownTransform, transformEditor } from "./transforming.ts";

const STEPS = { translate: 0.1, rotate: 0.1, scale: 0.01, skew: 0.01, center: 0.1 } as const;

interface TransformRowsProps {
  readonly target: Target;
  readonly index: number;
  readonly stored: unknown;
}

export function TransformRows({ target, index, stored }: TransformRowsProps): ReactNode {
  const { node } = target;
  const transform = useComp(() => shownTransform(target, index));
  if (!transform) return null;
  const held = Object(stored);

  function numbersOf(field: keyof typeof STEPS): ReactNode {
    const edit = () =>
      transformEditor(target, `Set ${field}`, selectionOf(target).keys(), field === "center" ? null : keying(target));
    const common = { node, step: STEPS[field] };
    if (field === "rotate") {
      const slider = { range: [-180, 180], origin: 0 } as const;
      const set = (rotate: number): void => edit()(() => ({ rotate }));
      return (
        <KeyedNumber
          {...common}
          label={field}
          stored={held.rotate}
          value={transform!.rotate}
          slider={slider}
          onChange={set}
        />
      );
    }
    return [..."xy"].map((letter, axis) => (
      <KeyedNumber
        key={letter}
        {...common}
        label={`${field}.${letter}`}
        prefix={letter}
        stored={held[field]?.[axis]}
        value={transform![field][axis]!}
        onChange={(to) => edit()((before) => ({ [field]: before[field].with(axis, to) }))}
      />
    ));
  }

  function toggleKey(isOnKey: boolean): void {
    const frame = frameOf(node);
    if (!isOnKey) transformEditor(target, "Key Transform", selectionOf(target).keys(), { frame })(() => ({}));
    else
      setField(target, "transform", (each) => {
        const { matrix, center, ...pose } = Object(each);
        return each && { ...Object(each), ...Object(animation.unkeyAt(pose, frame)) };
      });
  }

  return (
    <>
      <SettingRow label="transform">
        <span className="dim truncate roto-hint">{held.matrix && "A matrix is applied last."}</span>
        <IconButton
          icon={icons.reset}
          label="Remove the transform"
          disabled={stored === undefined}
          onClick={() => setField(target, "transform", () => undefined)}
        />
        <KeyButton node={node} label="the transform" stored={poseIn(stored)} onToggle={toggleKey} />
      </SettingRow>
      {(Object.keys(STEPS) as (keyof typeof STEPS)[]).map((field) => (
        <SettingRow key={field} label={field}>
          {numbersOf(field)}
        </SettingRow>
      ))}
    </>
  );
}
