import type { Catalog } from "../../sdk/catalog.ts";
import { type Comp, nodeAt, own } from "../document/document.ts";
import { findOp } from "../document/op-lookup.ts";
import { setKnob } from "../edits/fields.ts";
import { rewriteLinks } from "../edits/rewrite-links.ts";
import { updateNode, withSection } from "../edits/update.ts";
import { linkedNode, spellingsOf } from "../evaluate/link-path.ts";
import { readUserKnob, USER_KNOB_KINDS, USER_KNOB_OPTIONS, type UserKnob } from "../knobs/user-knobs.ts";
import { compError, locate } from "../problems/place.ts";
import { flatten } from "./flatten.ts";
import { groupOf } from "./paths.ts";

/** It throws, with the reason, if the name is taken or the declaration is not sound. */
export function addUserKnob(comp: Comp, catalog: Catalog, path: string, name: string, knob: UserKnob): Comp {
  return updateNode(comp, path, (node) => {
    const op = findOp(catalog, node);
    if (op) locate({ node: path, knob: name }, () => readUserKnob(op, name, knob));
    return withSection(node, "userKnobs", { [name]: knob });
  });
}

/** Links to it stay, and are reported as problems. */
export function removeUserKnob(comp: Comp, path: string, name: string): Comp {
  return updateNode(comp, path, (node) =>
    withSection(withSection(node, "userKnobs", { [name]: undefined }), "knobs", { [name]: undefined }),
  );
}

/** Whether `exposeKnob` would take it. */
export function canExpose(comp: Comp, catalog: Catalog, path: string, knob: string): boolean {
  const node = nodeAt(comp, path);
  const declared = node && own(findOp(catalog, node)?.knobs, knob);
  if (!declared || declared.perPixel || groupOf(path) === "" || !USER_KNOB_KINDS.includes(declared.kind)) return false;
  return declared.kind === "format" || (own(node.knobs, knob) ?? declared.default) !== null;
}

/** Moves a knob's value to a new user knob on the group around its node, and links the knob to that. */
export function exposeKnob(comp: Comp, catalog: Catalog, path: string, knob: string): { comp: Comp; name: string } {
  if (!canExpose(comp, catalog, path, knob)) {
    throw compError("only a plain knob that has a value, on a node in a group, can be exposed", { node: path, knob });
  }
  const [group, node] = [groupOf(path), nodeAt(comp, path)!];
  const declared = findOp(catalog, node)!.knobs[knob]!;
  const taken = findOp(catalog, nodeAt(comp, group)!)?.knobs ?? {};
  let name = knob;
  for (let number = 2; Object.hasOwn(taken, name); number++) name = `${knob}${number}`;

  // The value moves out of the group, so its links must be spelled from there.
  const moved = rewriteLinks(node, catalog, (link) => {
    const meant = linkedNode(flatten(comp), catalog, path, link);
    return meant && { words: meant.words, names: spellingsOf(group, meant.node)[0]! };
  });
  const options = USER_KNOB_OPTIONS.filter((option) => declared[option] !== undefined && option !== "section");
  const userKnob: UserKnob = {
    kind: declared.kind,
    default: declared.default ?? undefined,
    ...Object.fromEntries(options.map((option) => [option, declared[option]])),
  };
  const added = setKnob(
    addUserKnob(comp, catalog, group, name, JSON.parse(JSON.stringify(userKnob))),
    group,
    name,
    own(moved.knobs, knob),
  );
  return { comp: setKnob(added, path, knob, { expr: `parent.${name}` }), name };
}
