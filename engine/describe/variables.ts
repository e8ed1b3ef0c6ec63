// What `${NAME}` stands for in a node's text.
import { userInfo } from "node:os";
import { basename } from "node:path";
import { own } from "../../comp/document/document.ts";
import { findOp } from "../../comp/document/op-lookup.ts";
import { linkedNode, PARTS } from "../../comp/evaluate/link-path.ts";
import { CompError } from "../../comp/problems/problem.ts";
import { definitionOf, expandVariables, isBuiltIn, tryExpanding } from "../../comp/variables/expand.ts";
import { asPlainText, fillMarks, markOf } from "../../comp/variables/marks.ts";
import { OpError } from "../../sdk/errors.ts";
import type { LoadedComp } from "../document/loaded-comp.ts";
import type { Described, Describing } from "./described.ts";

/** In local time, as 2025-03-09. */
function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no name.
    return String(process.getuid?.());
  }
}

/** What differs from one run to the next. A farm job is given them, so that all its frames agree. */
export const RUN_VARIABLES: Readonly<Record<string, () => string>> = { date: today, user: userName };

/** The name of the footage's file at the top of the main inputs, or "" if the picture comes from none. */
function sourceFile(loaded: LoadedComp, from: Pick<Described, "name" | "upstream">): string {
  for (let node = from; ; ) {
    const main = loaded.mainInputOf(node.name);
    const [, source] = node.upstream.find(([port]) => port === main) ?? node.upstream[0] ?? [];
    if (!source) return "";
    const readsFootage = Object.values(loaded.findOp(source.name)?.description.knobs ?? {}).some(
      ({ role }) => role === "footage",
    );
    if (readsFootage) return basename([...source.files.keys()][0] ?? "");
    node = source;
  }
}

/** The knob that a name such as `Blur1.size` or `parent.title` means, as it would in an expression. */
async function linkedKnob(describer: Describing, from: string, name: string, frame: number): Promise<unknown> {
  const { loaded, evaluator } = describer.context;
  const link = name.split(".");
  const linked = link.length > 1 ? linkedNode(loaded.comp, loaded.registry.catalog, from, link) : undefined;
  if (!linked) return undefined;
  const [knob, part, ...rest] = link.slice(linked.words) as [string, ...string[]];
  const declared = own(findOp(loaded.registry.catalog, loaded.comp.nodes[linked.node]!)?.knobs, knob);
  if (!declared || declared.kind === "data" || rest.length > 0) return undefined;
  const { kind } = declared;

  const value = await describer.withLookups(() => evaluator.knob(linked.node, knob, frame));
  if (value === null) return "auto";
  if (typeof value === "string" && part === undefined)
    return fillMarks(value, (held) => tryExpanding(markOf(held), loaded.home) ?? markOf(held));
  if (PARTS[kind] === undefined) return part === undefined ? value : undefined;
  const numbers: number[] = Object.values(value as object);
  if (part !== undefined) return numbers[PARTS[kind].indexOf(part)];
  // One number may stand for both of a size's, or for a grey.
  const stored = own(loaded.comp.nodes[linked.node]!.knobs, knob) ?? declared.default;
  return Array.isArray(stored) || kind === "format" || kind === "box" ? numbers : numbers[0];
}

function setVariable({ context, jobFrame }: Describing, node: string, name: string): string {
  const { log } = context.toolsFor(context.loaded.ownerOf(node), jobFrame);
  try {
    return expandVariables(markOf(name), context.loaded.home, (unset, holder) => {
      const mark = markOf(unset);
      log.warn(`${markOf(holder)} holds ${mark}, which is not set. Write ${asPlainText(mark)} if it is meant as text`);
    });
  } catch (error) {
    throw error instanceof CompError ? new OpError(error.message) : error;
  }
}

/** Undefined if the name means nothing. */
export async function variableOf(
  describer: Describing,
  node: Pick<Described, "name" | "frame" | "upstream">,
  name: string,
): Promise<unknown> {
  const { loaded } = describer.context;
  if (definitionOf(name, loaded.home) !== undefined || isBuiltIn(name)) return setVariable(describer, node.name, name);
  if (name === "first" || name === "last" || name === "fps") return loaded.settings[name];
  if (name === "file") return sourceFile(loaded, node);
  return own(RUN_VARIABLES, name)?.() ?? linkedKnob(describer, node.name, name, node.frame);
}
