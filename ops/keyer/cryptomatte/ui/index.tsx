// The tool that adds and removes a Cryptomatte's objects by a click in the viewer.
import { channels } from "bipack/sdk";
import {
  Button,
  Checkbox,
  drag,
  type HandleTool,
  icons,
  inputOf,
  knobValue,
  nodeInfo,
  pointerOf,
  projectionOf,
  Select,
  setKnob,
  useComp,
} from "bipack/ui";
import { type PointerEvent, type ReactNode, useEffect } from "react";
import { type PickerProps, pickAt, pickFor, picking, textOf } from "./picking.ts";

function Ground({ node, handle }: PickerProps): ReactNode {
  function press(event: PointerEvent): void {
    const { place, modKey } = pointerOf(event);
    if (modKey) return;
    drag(event, { onEnd: (hasMoved) => hasMoved || pickAt({ node, handle }, projectionOf(node).toImage(place)) });
  }

  return (
    picking.use().node === node && <rect className="overlay-catcher" width="100%" height="100%" onPointerDown={press} />
  );
}

/** The first two ranks of a Cryptomatte are in the layer of its name and 00. */
function cryptomattesAt(node: string): string[] {
  const source = inputOf(node);
  const image = source === undefined ? undefined : nodeInfo(source).image;
  return channels.layers(image?.channels ?? []).flatMap((layer) => (/.00$/.test(layer) ? layer.slice(0, -2) : []));
}

function Toolbar({ node, handle: { layer, list, preview } }: PickerProps): ReactNode {
  const { node: pickingFor, news } = picking.use();
  const isPicking = pickingFor === node;
  const layers = useComp(() => cryptomattesAt(node));
  const chosen = useComp(() => textOf(node, layer)) || layers[0];
  const isEmpty = useComp(() => textOf(node, list) === "");
  const hasPreview = useComp(() => knobValue(node, preview) === true);

  // A stray click must not spoil a finished list, so only an empty one starts out picking.
  useEffect(() => {
    if (textOf(node, list) === "") pickFor(node);
    return () => pickFor(null);
  }, [node, list]);

  return (
    <>
      <Button icon={icons.click} pressed={isPicking} onClick={() => pickFor(isPicking ? null : node)}>
        Pick objects
      </Button>
      {chosen && (
        <Select label="Cryptomatte" value={chosen} options={layers} onChange={(name) => setKnob(node, layer, name)} />
      )}
      <Checkbox checked={hasPreview} onChange={(isOn) => setKnob(node, preview, isOn)}>
        Preview
      </Checkbox>
      <Button variant="quiet" disabled={isEmpty} onClick={() => setKnob(node, list, "")}>
        Clear
      </Button>
      <span className="dim truncate" role="status">
        {isPicking && news}
      </span>
    </>
  );
}

export const objectPicker: HandleTool<"cryptomatte"> = { handle: "cryptomatte", Ground, Toolbar };
