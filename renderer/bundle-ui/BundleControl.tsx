import { type ComponentType, type ReactNode, useMemo } from "react";
import { isObject } from "../../comp/document/json.ts";
import type { KnobName, KnobProps } from "../properties/knob.ts";
import { useCatalog, useOp } from "../store/index.ts";
import { touchTool } from "../viewer/handles/open-tools.ts";
import { Guarded } from "./Guarded.tsx";
import { controlOf, handleServed, useParts, type View, viewOf } from "./parts.ts";
import { useDataKnob } from "./reading.ts";

/** The control that a bundle has for a knob, if one has. */
export function useBundleControl({ node, name }: KnobName): ComponentType<KnobProps> | undefined {
  const op = useOp(node);
  const control = useParts((parts) => op && controlOf(parts, op, name));
  const handle = op && control && handleServed(control, op, name);
  return useMemo(
    () =>
      control &&
      (() => (
        <Guarded
          part={control}
          as="div"
          className="knob-control spacer"
          controlOf={node}
          onPress={() => touchTool(node)}
        >
          <control.Control node={node} knob={name} handle={handle} />
        </Guarded>
      )),
    [control, node, name, handle],
  );
}

/** The view that a bundle has of a data knob's value. A value of an older version is not given to it. */
export function useBundleView({ node, knob: { type }, stored }: KnobProps): View | undefined {
  const [bundle, { types }] = [useOp(node)?.bundle ?? "", useCatalog()];
  const isCurrent = isObject(stored) && stored.type === type?.id && stored.version === type?.version;
  const declared = isCurrent && types.find(({ id, version }) => id === type?.id && version === type.version);
  return useParts((parts) => (declared ? viewOf(parts, declared, bundle) : undefined));
}

export function BundleView({ view, node, name }: { readonly view: View } & Omit<KnobName, "knob">): ReactNode {
  const data = useDataKnob(node, name);
  return (
    data && (
      <Guarded part={view} as="div">
        <view.View node={node} knob={name} value={data.value} />
      </Guarded>
    )
  );
}
