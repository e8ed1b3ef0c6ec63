// Which tools the viewer shows, and which of them have its toolbar and its keyboard.

import { useMemo } from "react";
import { create } from "zustand";
import { nodeAt } from "../../../comp/document/document.ts";
import { findOp } from "../../../comp/document/op-lookup.ts";
import type { OpDescription } from "../../../sdk/catalog.ts";
import type { Handle } from "../../../sdk/handles.ts";
import { type PartsState, type Tool, toolOfHandle, toolsOfOp, useParts } from "../../bundle-ui/parts.ts";
import { getCatalog, getComp, isDisabled, useDerived, useSession } from "../../store/index.ts";
import type { HandleKind } from "./kind.ts";

export type OpenTool = {
  readonly id: string;
  readonly node: string;
  /** How many of the node's other handles lie on top of it. */
  readonly depth: number;
  readonly isActive: boolean;
} & (
  | { readonly tool: Tool; readonly handle: Handle | undefined }
  /** A plain handle, which the viewer draws itself. */
  | { readonly tool?: undefined; readonly kind: HandleKind; readonly handle: Handle }
);

export type HandleKinds = Readonly<Partial<Record<Handle["kind"], HandleKind>>>;

/** The node whose tool or control was last pressed. It counts until a panel is opened or closed. */
const useTouched = create<{ readonly node?: string; readonly panels?: readonly string[] }>(() => ({}));

export const touchTool = (node: string): void => useTouched.setState({ node, panels: useSession.getState().panels });

/** The enabled nodes whose panels are open, the newest first. */
export function openOps(): [node: string, op: OpDescription][] {
  return useSession.getState().panels.flatMap((node) => {
    const stored = nodeAt(getComp(), node);
    const op = stored && findOp(getCatalog(), stored);
    return op && !isDisabled(node) ? [[node, op]] : [];
  });
}

/** The topmost first: the op's own tools, and then its handles from the last. */
function toolsOf(node: string, op: OpDescription, parts: PartsState, kinds: HandleKinds): OpenTool[] {
  const common = { node, depth: 0, isActive: false };
  const own = toolsOfOp(parts, op).map((tool) => ({ ...common, id: `${node} ${tool.id}`, tool, handle: undefined }));
  const ofHandles = (op.handles ?? []).toReversed().flatMap((handle, depth): OpenTool[] => {
    const [tool, kind] = [toolOfHandle(parts, op, handle), kinds[handle.kind]];
    const open = { ...common, id: `${node} ${depth} ${tool?.id}`, handle, depth };
    return tool ? [{ ...open, tool }] : kind ? [{ ...open, kind }] : [];
  });
  return [...own, ...ofHandles].filter(({ tool }) => !(tool && parts.stopped.has(tool)));
}

const canBeActive = (open: OpenTool): boolean =>
  Boolean(
    open.tool
      ? (open.tool.Toolbar ?? open.tool.Ground ?? open.tool.commands ?? open.tool.clipboard)
      : open.kind.Toolbar,
  );

/**
 * The tools of the enabled nodes whose panels are open, the topmost first. Those of one node are active: the node that
 * was last touched, or else the newest. Of its handles, only the topmost is.
 */
export function useOpenTools(kinds: HandleKinds): OpenTool[] {
  const [ops, parts, touched] = [useDerived(openOps), useParts(), useTouched()];
  const touchedNode = useSession(({ panels }) => (panels === touched.panels ? touched.node : undefined));
  return useMemo(() => {
    const tools = ops.flatMap(([node, op]) => toolsOf(node, op, parts, kinds));
    const able = tools.filter(canBeActive);
    const activeNode = (able.find(({ node }) => node === touchedNode) ?? able[0])?.node;
    const ofNode = able.filter(({ node }) => node === activeNode);
    const active = ofNode.filter((open) => !open.handle || open === ofNode.find(({ handle }) => handle));
    return tools.map((open) => ({ ...open, isActive: active.includes(open) }));
  }, [ops, parts, touchedNode, kinds]);
}
