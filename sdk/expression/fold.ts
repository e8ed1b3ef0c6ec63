import type { Expression } from "./ast.ts";
import { interpret } from "./interpret.ts";

/** Rebuilds a tree that is not a reference from its changed parts. With only numbers for parts, it becomes a number. */
export function mapAndFold(
  tree: Exclude<Expression, { kind: "reference" }>,
  change: (part: Expression) => Expression,
): Expression {
  let isConstant = true;
  const part = (inner: Expression): Expression => {
    const changed = change(inner);
    isConstant &&= changed.kind === "number";
    return changed;
  };
  const rebuild = (): Expression => {
    switch (tree.kind) {
      case "number":
        return tree;
      case "call":
        return { ...tree, args: tree.args.map(part) };
      case "unary":
        return { ...tree, operand: part(tree.operand) };
      case "chain":
        return {
          ...tree,
          first: part(tree.first),
          steps: tree.steps.map((step) => ({ ...step, operand: part(step.operand) })),
        };
      case "conditional":
        return { ...tree, test: part(tree.test), yes: part(tree.yes), no: part(tree.no) };
    }
  };
  const rebuilt = rebuild();
  return isConstant ? { kind: "number", value: interpret<never>(rebuilt, noReferences).next().value } : rebuilt;
}

function noReferences(): never {
  throw new TypeError("a constant has no references");
}

/** What a bound tree adds to the pixel's own x or y, if that is all that it does. */
export function offsetFrom(axis: "x" | "y", tree: Expression): number | undefined {
  const steps =
    tree.kind === "chain"
      ? [{ operator: "+", operand: tree.first }, ...tree.steps]
      : [{ operator: "+", operand: tree }];
  let [offset, positions] = [0, 0];
  for (const { operator, operand } of steps) {
    const isPosition = operand.kind === "reference" && operand.path.join() === `position,${axis}`;
    if (operator === "+" && isPosition) positions++;
    else if (operator === "+" && operand.kind === "number") offset += operand.value;
    else if (operator === "-" && operand.kind === "number") offset -= operand.value;
    else return undefined;
  }
  return positions === 1 ? offset : undefined;
}
