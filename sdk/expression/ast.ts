import type { FunctionName } from "./functions.ts";

export const BINARY_OPERATORS = ["+", "-", "*", "/", "%", "<", "<=", ">", ">=", "==", "!=", "&&", "||"] as const;

export type BinaryOperator = (typeof BINARY_OPERATORS)[number];

/** A name whose meaning is the user of the expression's to give: `frame`, `Blur1.size.x`, `size(frame - 1)`. */
export interface Reference {
  readonly kind: "reference";
  readonly path: readonly string[];
  /** Present if the name is followed by brackets. */
  readonly args?: readonly Expression[];
}

export interface ChainStep {
  readonly operator: BinaryOperator;
  readonly operand: Expression;
}

/** Every value is a number. Comparisons and logic give 0 or 1, and take any number but 0 as true. */
export type Expression =
  | { readonly kind: "number"; readonly value: number }
  | Reference
  | { readonly kind: "call"; readonly name: FunctionName; readonly args: readonly Expression[] }
  | { readonly kind: "unary"; readonly operator: "-" | "!"; readonly operand: Expression }
  /** Applied left to right, with precedence already settled. A long sum is thus wide, not deep. */
  | { readonly kind: "chain"; readonly first: Expression; readonly steps: readonly ChainStep[] }
  | { readonly kind: "conditional"; readonly test: Expression; readonly yes: Expression; readonly no: Expression };

export interface ReferenceUse {
  readonly reference: Reference;
  /** False where `?:`, `&&` or `||` may skip it. */
  readonly always: boolean;
}

export function referencesIn(expression: Expression): ReferenceUse[] {
  const uses: ReferenceUse[] = [];
  function search(part: Expression, always: boolean): void {
    if (part.kind === "reference") uses.push({ reference: part, always });
    if (part.kind === "reference" || part.kind === "call") {
      for (const arg of part.args ?? []) search(arg, always);
    } else if (part.kind === "unary") {
      search(part.operand, always);
    } else if (part.kind === "chain") {
      search(part.first, always);
      for (const { operator, operand } of part.steps) search(operand, always && operator !== "&&" && operator !== "||");
    } else if (part.kind === "conditional") {
      search(part.test, always);
      search(part.yes, false);
      search(part.no, false);
    }
  }
  search(expression, true);
  return uses;
}
