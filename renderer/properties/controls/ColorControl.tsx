import { Pipette } from "lucide-react";
import { type ComponentProps, memo, type ReactNode, useRef } from "react";
import { knobTitle, useKnobValue } from "../../store/index.ts";
import { IconButton } from "../../ui/index.ts";
import { useReadout } from "../../ui/use-readout.ts";
import { type KnobName, type KnobProps, useKnobProps } from "../knob.ts";
import { scaleOf } from "../numbers/numbers.ts";
import { ColorWheel, type ColorWheelProps } from "./ColorWheel.tsx";
import { rgbOf, setRgb, useColorPicking } from "./color-picking.ts";
import { KnobNumber } from "./KnobNumber.tsx";
import { NumberControl, PartFields, useSplit } from "./numeric.tsx";
import { WheelPopover } from "./WheelPopover.tsx";
import { cssColor, type WheelColor } from "./wheel.ts";

function SwatchButton({ of, ...rest }: ComponentProps<"button"> & { readonly of: KnobName }): ReactNode {
  const background = useReadout(cssColor(rgbOf(useKnobValue(of.node, of.name))));
  return <button type="button" {...rest} className="swatch" style={{ background }} />;
}

function KnobWheel({ lastColor, ...named }: KnobName & Pick<ColorWheelProps, "lastColor">): ReactNode {
  const props = useKnobProps(named);
  const { node, name, knob } = props;
  return (
    <ColorWheel
      name={name}
      gesture={`Set ${knobTitle(node, name)}`}
      rgb={rgbOf(useKnobValue(node, name))}
      scale={scaleOf(knob)}
      onChange={(rgb) => setRgb(props, rgb)}
      lastColor={lastColor}
      channel={(part, look) => <KnobNumber of={props} part={part} withSlider {...look} />}
    />
  );
}

const Swatch = memo(function Swatch(props: KnobName): ReactNode {
  const lastColor = useRef<WheelColor>(undefined);
  return (
    <WheelPopover name={props.name} swatch={(label) => <SwatchButton of={props} aria-label={label} />}>
      <KnobWheel {...props} lastColor={lastColor} />
    </WheelPopover>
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
