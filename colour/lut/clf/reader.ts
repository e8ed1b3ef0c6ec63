import { type Triple, triple } from "../../gamut.ts";
import { GRADING_STYLES, type GradingStyle } from "../../grading/style.ts";
import { inverted, type Operations } from "../../operations/operation.ts";
import type { Steps } from "../reference.ts";
import type { Element } from "./element.ts";

export interface ElementContext {
  /** The numbers that stand for 1 in the element's input and output, such as 1023 for `10i`. */
  readonly inScale: number;
  readonly outScale: number;
  /** CTF's version. CLF 3 counts as CTF 2, and earlier ones as 1.7. */
  readonly version: number;
}

/** Gives the operations of one element of a ProcessList. They take and give values in which white is 1. */
export type ElementReader = (element: Element, context: ElementContext) => Steps;

export const styleOf = <const Style extends string>(element: Element, styles: readonly Style[]): Style =>
  element.choice("style", styles) ?? element.lacks("style");

export const invertedIf = (isInverse: boolean, forward: Operations): Operations =>
  isInverse ? inverted(forward) : forward;

/** For an element whose style is a kind of values, with `Rev` after it for the inverse. */
export function styledOperations(element: Element, forward: (style: GradingStyle) => Operations): Operations {
  const style = styleOf(element, [...GRADING_STYLES, ...GRADING_STYLES.map((each) => `${each}Rev`)]);
  return invertedIf(style.endsWith("Rev"), forward(style.replace("Rev", "") as GradingStyle));
}

/** The child that speaks for each channel: the last that names it, or that names none. */
export function childPerChannel(element: Element, ...names: string[]): Triple<Element | undefined> {
  const children = element.children(...names);
  const channelOf = (child: Element): string | undefined => child.choice("channel", ["R", "G", "B", "A"]);
  return triple((index) => children.findLast((child) => [undefined, "RGB"[index]].includes(channelOf(child))));
}

/** Nothing here changes a dynamic value, so it keeps what the file gives it. */
export const isDynamic = (element: Element): boolean =>
  element.children("DynamicParameter").filter((child) => child.attribute("param") !== undefined).length > 0;

export const ALPHA_IS_KEPT = "what it does to alpha is ignored, since alpha is never changed";
