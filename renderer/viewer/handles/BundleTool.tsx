// The places in the viewer where a bundle's tool is shown.

import { type PointerEvent, type ReactNode, useEffect, useMemo } from "react";
import type { Handle } from "../../../sdk/handles.ts";
import { Guarded } from "../../bundle-ui/Guarded.tsx";
import type { Tool } from "../../bundle-ui/parts.ts";
import { forTools } from "../../bundle-ui/projection.ts";
import { commandsOf } from "../../bundle-ui/tool-commands.ts";
import { registerCommands } from "../../commands/index.ts";
import { openPanel } from "../../store/index.ts";
import type { Projection } from "../camera.ts";
import { press as pressStage } from "../navigation.ts";

interface BundleToolProps {
  readonly tool: Tool;
  readonly node: string;
  readonly handle: Handle | undefined;
}

interface LayerProps extends BundleToolProps {
  readonly layer: "Overlay" | "Ground";
  readonly projection: Projection;
  readonly isActive: boolean;
}

export function BundleLayer({ tool, layer, node, handle, projection, isActive }: LayerProps): ReactNode {
  const Layer = tool[layer];
  const narrowed = useMemo(() => forTools(projection), [projection]);

  /** The other buttons, and Alt alone, move the picture whatever is under the pointer. */
  function press(event: PointerEvent): void {
    if (event.button !== 0 || (event.altKey && !event.ctrlKey && !event.metaKey)) {
      event.stopPropagation();
      pressStage(event);
    } else if (!isActive) openPanel(node);
  }

  return (
    Layer && (
      <Guarded part={tool} as="g" onPress={press}>
        <Layer node={node} handle={handle} projection={narrowed} isActive={isActive} />
      </Guarded>
    )
  );
}

/** It is mounted only while the tool is active, and so the tool's keys work only then. */
export function BundleToolbar({ tool, node, handle }: BundleToolProps): ReactNode {
  useEffect(() => registerCommands(commandsOf(tool, { node, handle })), [tool, node, handle]);
  return (
    tool.Toolbar && (
      <Guarded part={tool} as="div" className="bundle-toolbar">
        <tool.Toolbar node={node} handle={handle} />
      </Guarded>
    )
  );
}
