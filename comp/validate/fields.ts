import type { Catalog } from "../../sdk/catalog.ts";
import { type Comp, type CompNode, isGroup } from "../document/document.ts";
import { COMP_FIELDS, NODE_FIELDS, SETTINGS_FIELDS } from "../document/fields.ts";
import { isNumber, type JsonObject } from "../document/json.ts";
import { isNodeName } from "../document/names.ts";
import { findOp } from "../document/op-lookup.ts";
import { pathIn } from "../groups/paths.ts";
import { countSlips } from "../problems/nearest.ts";
import { errorAt, type Place, warningAt } from "../problems/place.ts";
import type { Problem } from "../problems/problem.ts";
import { quote } from "../problems/wording.ts";

const isOneSlipFrom = (typed: string, known: string): boolean =>
  Math.abs(typed.length - known.length) <= 1 && countSlips(typed.toLowerCase(), known.toLowerCase()) <= 1;

/** What other tools call our fields. */
const OTHER_NAMES: Readonly<Record<string, RegExp>> = {
  first: /^(start|(first|start)_?frame|frame_?start|frames|(frame_?)?range)$/i,
  last: /^(end|(last|end)_?frame|frame_?end)$/i,
  fps: /^(frame_?)?rate$/i,
  format: /^(width|height|size|resolution)$/i,
  ocio: /^(ocio_?config|colou?r_?(config|management)|config)$/i,
  workingSpace: /^colou?r_?space$/i,
  vars: /^(variables|env)$/i,
  knobs: /^(params|parameters|properties|props|args|options|settings|values)$/i,
  bundle: /^plugin$/i,
};

/** Unknown fields are kept for later releases, so a mistyped one would otherwise be ignored in silence. */
function* mistypedFields(
  object: JsonObject,
  known: readonly string[],
  place: Place,
  prefix: string = "",
): Generator<Problem> {
  for (const field of Object.keys(object)) {
    if (known.includes(field)) continue;
    const meant = known.find((name) => isOneSlipFrom(field, name) || OTHER_NAMES[name]?.test(field));
    if (meant) yield warningAt(place, `${prefix}the field ${quote(field)} is ignored. Did you mean "${meant}"?`);
  }
}

function* misplacedFields(
  object: JsonObject,
  belongs: (field: string) => boolean,
  home: string,
  place: Place,
): Generator<Problem> {
  for (const field of Object.keys(object).filter(belongs)) {
    yield warningAt(place, `the field ${quote(field)} is ignored here. It belongs inside "${home}"`);
  }
}

/** Node names, and fields that are mistyped or out of place. */
export function* fieldProblems(comp: Comp, catalog: Catalog): Generator<Problem> {
  yield* mistypedFields(comp, COMP_FIELDS, {});
  yield* misplacedFields(comp, (field) => SETTINGS_FIELDS.includes(field), "settings", {});
  yield* mistypedFields(comp.settings ?? {}, SETTINGS_FIELDS, {}, "settings: ");
  yield* scopeProblems(comp, "", catalog);
}

function* scopeProblems(scope: Comp | CompNode, group: string, catalog: Catalog): Generator<Problem> {
  for (const [name, node] of Object.entries(scope.nodes ?? {})) {
    const place = { node: pathIn(group, name) };
    if (isGroup(node)) yield* scopeProblems(node, place.node, catalog);
    else if (node.nodes !== undefined) yield warningAt(place, 'the field "nodes" is ignored, since this is no Group');
    if (!isNodeName(name)) {
      yield errorAt(place, `${quote(name)} cannot name a node. Use a letter or _, then letters, digits and _`);
    }
    if (Object.keys(node).every((field) => NODE_FIELDS.includes(field))) continue;
    const op = findOp(catalog, node);
    const isIn =
      (declared: object = {}) =>
      (field: string): boolean =>
        !NODE_FIELDS.includes(field) && Object.hasOwn(declared, field);
    yield* mistypedFields(node, NODE_FIELDS, place);
    if (Reflect.get(node, "disabled") === true || Reflect.get(node, "enabled") === false) {
      yield warningAt(place, 'the node is still on. To switch it off, put "disable": true inside "knobs"');
    }
    yield* misplacedFields(node, isIn(op?.knobs), "knobs", place);
    yield* misplacedFields(node, isIn(op?.inputs), "inputs", place);
  }

  for (const [name, position] of Object.entries(scope.layout ?? {})) {
    if (!Array.isArray(position) || position.length < 2 || !position.slice(0, 2).every(isNumber)) {
      yield warningAt({ node: pathIn(group, name) }, `its place in "layout" should be [x, y], not ${quote(position)}`);
    }
  }
}
