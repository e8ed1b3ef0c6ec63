import { portName } from "../../comp/document/ports.ts";
import { VIEW_NAMES } from "../../comp/settings/colour-settings.ts";
import type { KnobDescription, OpDescription, PortDescription, TypeReference } from "../../sdk/catalog.ts";
import type { ColourNames } from "../../sdk/colour.ts";
import type { DataType } from "../../sdk/data-type.ts";
import type { Knob } from "../../sdk/knobs.ts";
import type { Port } from "../../sdk/ports.ts";
import { mapValues } from "../base/records.ts";
import type { AnyOp } from "./bundle.ts";
import { hostKnobs, hostPorts, kindOf } from "./host-declarations.ts";
import { schemaLimits } from "./schema-limits.ts";

export const referenceTo = ({ id, version }: DataType): TypeReference => ({ id, version });

export const changesImage = (op: AnyOp): boolean => Boolean(op.pixel || op.describe || op.compute);

/** Fields that are undefined here are dropped when the description goes through JSON. */
function describeKnob({ schema, type, ...knob }: Knob, { spaces, displays }: ColourNames): KnobDescription {
  const also = knob.offers && knob.choices;
  const builtIn = knob.offers && { spaces, displays, views: VIEW_NAMES, looks: [] }[knob.offers];
  const choices = builtIn ? [...also!, ...builtIn] : knob.choices;
  return { ...knob, choices, also, type: type && referenceTo(type), limits: schema && schemaLimits(schema) };
}

function describePort(port: Port): PortDescription {
  if (port.kind === "data") return { ...port, type: referenceTo(port.type) };
  return { ...port, optional: port.optional ?? true };
}

/** The main input is `in`, else `B`, else the first port that takes an image. */
function mainInputOf(op: AnyOp): string | undefined {
  const ports = Object.entries(op.inputs ?? {}).filter(([, port]) => port.kind !== "data");
  const named = (wanted: string): [string, Port] | undefined => ports.find(([name]) => name === wanted);
  const [name, port] = named("in") ?? named("B") ?? ports[0] ?? [];
  return port?.kind === "images" && port.countFrom === 0 ? `${name}0` : name;
}

/** An op that derives data and lets no picture through from a port named `in`. */
function dataRoleOf(op: AnyOp): Pick<OpDescription, "givesOnlyData" | "mainData"> {
  if (!op.derive || changesImage(op) || op.execute || op.executeFrame || op.inputs?.in?.kind === "image") return {};
  const ports = Object.entries(mapValues(op.inputs ?? {}, describePort));
  const main = ports.find(([, { type }]) => type?.id === op.derive!.type.id);
  return { givesOnlyData: true, mainData: main && portName(...main) };
}

export function describeOp(op: AnyOp, bundle: string, colour: ColourNames): OpDescription {
  const executable = op.executeFrame ? "eachFrame" : op.execute && "inOrder";
  const holdsData = op.derive !== undefined || Object.values(op.knobs ?? {}).some(({ kind }) => kind === "data");
  const description: OpDescription = {
    name: op.name,
    bundle,
    doc: op.doc,
    version: op.version ?? 1,
    kind: kindOf(op),
    role: op.role,
    inputs: mapValues({ ...op.inputs, ...hostPorts(op) }, describePort),
    knobs: {
      ...mapValues(op.knobs ?? {}, (knob) => describeKnob(knob, colour)),
      ...mapValues(hostKnobs(op), (knob): KnobDescription => ({ ...describeKnob(knob, colour), host: true })),
    },
    mainInput: mainInputOf(op),
    ...dataRoleOf(op),
    passesThrough: !changesImage(op) && !executable && !holdsData && op.select === undefined && !op.inputTime,
    select: op.select,
    retimes: op.inputTime && true,
    derives: op.derive && referenceTo(op.derive.type),
    executable,
    handles: op.handles,
    clip: op.clip,
    queries: op.queries && Object.keys(op.queries),
    buttons: op.buttons && mapValues(op.buttons, ({ doc, label, feeds }) => ({ doc, label, feeds })),
    samples: op.samples,
  };
  // The editor gets the description as JSON, so a round trip here makes every client see the same thing.
  return JSON.parse(JSON.stringify(description));
}
