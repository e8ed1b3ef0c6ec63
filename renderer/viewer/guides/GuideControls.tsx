import { Ratio } from "lucide-react";
import type { ReactNode } from "react";
import { Checkbox, FormRow, IconButton, Popover, Select, TextField, toast } from "../../ui/index.ts";
import { RATIO_LIMITS, readRatio, SAFE_SHARES } from "./geometry.ts";
import { LINE_NAMES, LINES, RATIOS, setGuides, useGuides } from "./settings.ts";

const [NONE, CUSTOM] = ["None", "Custom"];
const SHADES = [0, 0.25, 0.5, 0.75, 1].map((opacity) => ({
  value: String(opacity),
  label: opacity === 0 ? "Lines only" : `${opacity * 100}%`,
}));

function typeRatio(typed: string): void {
  const ratio = typed.trim() === "" ? null : readRatio(typed);
  if (ratio !== undefined) setGuides({ ratio });
  else toast(`A mask's ratio is such as 2.39 or 16:9, from ${RATIO_LIMITS.join(" to ")}.`, { level: "warning" });
}

export function GuideControls(): ReactNode {
  const guides = useGuides();
  const { ratio, opacity } = guides;
  const isOn = ratio !== null || LINE_NAMES.some((name) => guides[name]);
  const named = ratio === null ? NONE : (Object.keys(RATIOS).find((name) => RATIOS[name] === ratio) ?? CUSTOM);
  const label = "Mask and safe areas";
  return (
    <Popover
      label={label}
      className="viewer-guides"
      side="top"
      align="end"
      trigger={<IconButton icon={Ratio} label={label} pressed={isOn} />}
    >
      <FormRow label="Mask">
        <Select
          label="Mask"
          value={named}
          options={[NONE, ...Object.keys(RATIOS)]}
          onChange={(name) => setGuides({ ratio: RATIOS[name] ?? null })}
        />
        <TextField
          label="Custom ratio"
          placeholder="w:h"
          value={ratio === null ? "" : String(Number(ratio.toFixed(3)))}
          onCommit={typeRatio}
        />
      </FormRow>
      <FormRow label="Shade">
        <Select
          label="Mask's opacity"
          value={String(opacity)}
          options={SHADES}
          onChange={(picked) => setGuides({ opacity: Number(picked) })}
        />
      </FormRow>
      {LINE_NAMES.map((name, at) => (
        <FormRow key={name} label={at === 0 ? "Lines" : undefined}>
          <Checkbox checked={guides[name]} onChange={(isChecked) => setGuides({ [name]: isChecked })}>
            {LINES[name]}
            {name !== "cross" && <span className="dim">{Math.round(SAFE_SHARES[name] * 100)}%</span>}
          </Checkbox>
        </FormRow>
      ))}
    </Popover>
  );
}
