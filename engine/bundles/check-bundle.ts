import { ZodType } from "zod";
import { CORE_BUNDLE } from "../../sdk/catalog.ts";
import type { DataType } from "../../sdk/data-type.ts";
import type { Bundle } from "../../sdk/op.ts";
import { type AnyOp, messageOf, opsOf } from "./bundle.ts";
import { checkFileTypes } from "./check-file-type.ts";
import { checkClip, checkHandles } from "./check-handles.ts";
import { roleFault } from "./check-role.ts";
import { checkScripts } from "./check-scripts.ts";
import { hostKnobs, hostPorts, kindOf } from "./host-declarations.ts";

// Building a plugin strips its types without checking them, so every declaration is checked here.

const NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;
const KINDS = ["colour", "filter", "merge", "plain"];
const HOOKS = [
  "frames",
  "inputTime",
  "params",
  "describe",
  "pixel",
  "needs",
  "compute",
  "moves",
  "execute",
  "executeFrame",
] as const;

function require(holds: unknown, fault: string): asserts holds {
  if (!holds) throw new Error(fault);
}

const isName = (name: unknown): boolean => typeof name === "string" && NAME.test(name);
const isVersion = (version: unknown): boolean => Number.isInteger(version) && (version as number) >= 1;

function checkType(type: DataType | undefined): void {
  require(typeof type?.id === "string" && type.id !== "", "a data type must come from defineType, and have an id");
  require(isVersion(type.version), `the type ${type.id} needs a version: a whole number from 1`);
  require(type.schema instanceof ZodType, `the type ${type.id} needs a schema, made with the z of "bipack/sdk"`);
  const { timeline } = type;
  const isWhole = !timeline || (typeof timeline.split === "function" && typeof timeline.join === "function");
  require(isWhole, `the timeline of the type ${type.id} needs split and join`);
}

function checkDeclarations(op: AnyOp): void {
  const addedPorts = hostPorts(op);
  const addedKnobs = hostKnobs(op);
  for (const [name, port] of Object.entries(op.inputs ?? {})) {
    require(isName(name), `"${name}" cannot be a port's name`);
    require(["image", "images", "data"].includes(port?.kind), `the port ${name} must come from port.…`);
    require(!Object.hasOwn(addedPorts, name), `the host adds the port ${name} to a ${kindOf(op)} op; rename yours`);
    if (port.kind === "data") checkType(port.type);
  }
  for (const [name, knob] of Object.entries(op.knobs ?? {})) {
    require(isName(name), `"${name}" cannot be a knob's name`);
    require(typeof knob?.kind === "string", `the knob ${name} must come from knob.…`);
    require(!Object.hasOwn(addedKnobs, name), `the host adds the knob ${name} to a ${kindOf(op)} op; rename yours`);
    require(knob.default !== undefined, `the knob ${name} needs a default`);
    if (knob.kind === "data") checkType(knob.type);
    require(knob.period === undefined ||
      (Number.isFinite(knob.period) && knob.period > 0), `the period of ${name} must be a number above 0`);
    require(knob.axis === undefined ||
      (knob.axis === "hue" && knob.period !== undefined), `the axis of ${name} must be "hue", with a period`);
    const isReference = knob.referenceFor !== undefined;
    require(!isReference || op.inputs?.[knob.referenceFor] !== undefined, `referenceFor of ${name} must name a port`);
  }
  if (op.handles !== undefined) checkHandles(op.handles, op.knobs ?? {}, op.inputs ?? {});
  if (op.clip !== undefined) checkClip(op.clip, op.knobs ?? {});
  if (!op.derive) return;
  checkType(op.derive.type);
  require(!op.derive.at !== !op.derive.value, "derive needs either at or value");
}

function checkQueriesAndButtons({ queries = {}, buttons = {} }: AnyOp): void {
  for (const [name, query] of Object.entries(queries)) {
    require(isName(name), `"${name}" cannot be a query's name`);
    require(query?.argument instanceof ZodType, `the query ${name} needs an argument, made with the z of "bipack/sdk"`);
    require(typeof query.answer === "function", `the query ${name} needs an answer function`);
  }
  for (const [name, button] of Object.entries(buttons)) {
    require(isName(name), `"${name}" cannot be a button's name`);
    require(typeof button?.press === "function", `the button ${name} needs a press function`);
    require(typeof button.doc === "string", `the button ${name} needs a doc`);
    require(typeof (button.label ?? "") === "string", `the label of the button ${name} must be text`);
  }
}

function checkFeeders(op: AnyOp, ops: readonly AnyOp[]): void {
  for (const [name, { feeds = {} }] of Object.entries(op.buttons ?? {})) {
    for (const [port, feeder] of Object.entries(feeds)) {
      require(Object.hasOwn(op.inputs ?? {}, port), `the button ${name} feeds the port ${port}, which it lacks`);
      const added = ops.find((each) => each?.name === feeder?.op);
      require(added !== undefined, `the button ${name} adds the op ${feeder?.op}, which its bundle lacks`);
      for (const knob of feeder.links ?? []) {
        const isShared = [op, added].every((each) => Object.hasOwn(each?.knobs ?? {}, knob));
        require(isShared, `the button ${name} links the knob ${knob}, which both ops must have`);
      }
    }
  }
}

function checkOp(op: AnyOp, bundle: string): void {
  require(typeof op.doc === "string", "it needs a doc");
  require(KINDS.includes(kindOf(op)), `its kind must be one of ${KINDS.join(", ")}`);
  require(op.version === undefined || isVersion(op.version), "its version must be a whole number from 1");
  checkDeclarations(op);
  checkQueriesAndButtons(op);
  const miscast = roleFault(op, bundle);
  if (miscast) throw new Error(miscast);
  for (const hook of HOOKS) require(!op[hook] || typeof op[hook] === "function", `${hook} must be a function`);

  const ports = Object.values(op.inputs ?? {});
  require(!(op.pixel && op.compute), "it cannot have both pixel and compute");
  require(op.compute || !op.needs, "it has needs but no compute");
  require(op.execute || op.executeFrame || !op.scan, "it has scan but no execute or executeFrame");
  require(op.execute || !op.rerun, "it has rerun but no execute");
  require(op.execute || !op.review, "it has review but no execute");
  require(!(op.execute && op.executeFrame) || op.inOrder, "with both execute and executeFrame, it needs inOrder");
  if (op.select === undefined) return;
  require(Object.hasOwn(op.knobs ?? {}, op.select), `select names the knob ${op.select}, which it lacks`);
  require(ports.length === 1 && ports[0]?.kind === "images", "with select, its one input must be port.images()");
}

export function checkBundle(exported: unknown): Bundle {
  const bundle = exported as Bundle | undefined;
  require(Array.isArray(bundle?.ops), "its default export must be defineBundle({ name, version, ops })");
  require(typeof bundle.name === "string" && bundle.name !== "", "the bundle needs a name");
  require(typeof bundle.version === "string", 'the bundle needs a version, such as "1.0.0"');

  const names = new Set<string>();
  for (const op of opsOf(bundle)) {
    require(isName(op?.name), `"${op?.name}" cannot be an op's name: use letters, digits and _`);
    require(!names.has(op.name), `it has two ops named ${op.name}`);
    names.add(op.name);
    try {
      checkOp(op, bundle.name);
      checkFeeders(op, opsOf(bundle));
    } catch (error) {
      throw new Error(`the op ${op.name}: ${messageOf(error)}`);
    }
  }
  for (const type of bundle.types ?? []) checkType(type);
  for (const cast of bundle.casts ?? []) {
    require(typeof cast?.convert === "function", "a cast must come from defineCast({ from, to, convert })");
    checkType(cast.from);
    checkType(cast.to);
  }
  if (bundle.fileTypes !== undefined && bundle.name !== CORE_BUNDLE) checkFileTypes(bundle.fileTypes);
  checkScripts(bundle);
  return bundle;
}
