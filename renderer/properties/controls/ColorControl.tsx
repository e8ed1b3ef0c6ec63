import { Pipette } from "lucide-react";
import { type ComponentProps, memo, type ReactNode, useRef } from "react";
import { useKnobValue } from "../../store/index.ts";
import { IconButton, Popover, Tooltip } from "../../ui/index.ts";
import { useReadout } from "../../ui/use-readout.ts";
import type { KnobName, KnobProps } from "../knob.ts";
import { ColorWheel } from "./ColorWheel.tsx";
import { rgbOf, useColorPicking } from "./color-picking.ts";
import { NumberControl, PartFields, useSplit } from "./numeric.tsx";
import { cssColor, type WheelColor } from "./wheel.ts";

function SwatchButton({ of, ...rest }: ComponentProps<"button"> & { readonly of: KnobName }): ReactNode {
  const background = useReadout(cssColor(rgbOf(useKnobValue(of.node, of.name))));
  return <button type="button" {...rest} className="swatch" style={{ background }} />;
}

const Swatch = memo(function Swatch(props: KnobName): ReactNode {
  const label = `Colour wheel for ${props.name}`;
  const lastColor = useRef<WheelColor>(undefined);
  return (
    <Tooltip content={label}>
      <span className="swatch-holder">
        <Popover
          label={label}
          className="wheel-popover"
          align="end"
          trigger={<SwatchButton of={props} aria-label={label} />}
        >
          <ColorWheel {...props} lastColor={lastColor} />
        </Popover>
      </span>
    </Tooltip>
  );
});

const Eyedropper = memo(function Eyedropper(props: KnobName): ReactNode {
  const [isPicking, togglePicking] = useColorPicking(props.node, props.name, props.knob);
  return (
    <IconButton
      icon={Pipette}
      label={`Pick ${props.name} from the viewer`}
      pressed={isPicking}
      onClick={togglePicking}
    />
  );
});

export function ColorControl(props: KnobProps): ReactNode {
  const { stored: _, ...named } = props;
  const [isSplit, button] = useSplit(props, false);
  return (
    <>
      {isSplit ? <PartFields of={props} digits={4} /> : <NumberControl {...props} />}
      <span className="knob-buttons">
        <Swatch {...named} />
        <Eyedropper {...named} />
        {button}
      </span>
    </>
  );
}
