import type { BinaryOperator, Expression, Reference } from "./ast.ts";
import { FUNCTIONS } from "./functions.ts";

/** Work that gives a number, and may pause to ask for others. Pausing keeps long chains of links off the stack. */
export type Calculation<Question> = Generator<Question, number, number>;

export type Resolve<Question> = (reference: Reference, args: readonly number[]) => Calculation<Question>;

const OPERATORS: Readonly<Record<BinaryOperator, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "<": (a, b) => Number(a < b),
  "<=": (a, b) => Number(a <= b),
  ">": (a, b) => Number(a > b),
  ">=": (a, b) => Number(a >= b),
  "==": (a, b) => Number(a === b),
  "!=": (a, b) => Number(a !== b),
  "&&": (a, b) => Number(a !== 0 && b !== 0),
  "||": (a, b) => Number(a !== 0 || b !== 0),
};

export function* interpret<Question>(expression: Expression, resolve: Resolve<Question>): Calculation<Question> {
  switch (expression.kind) {
    case "number":
      return expression.value;
    case "reference":
    case "call": {
      const args: number[] = [];
      for (const arg of expression.args ?? []) args.push(yield* interpret(arg, resolve));
      return expression.kind === "call" ? FUNCTIONS[expression.name].apply(...args) : yield* resolve(expression, args);
    }
    case "unary": {
      const operand = yield* interpret(expression.operand, resolve);
      return expression.operator === "-" ? -operand : Number(operand === 0);
    }
    case "chain": {
      let value = yield* interpret(expression.first, resolve);
      for (const { operator, operand } of expression.steps) {
        const isSettled = operator === (value === 0 ? "&&" : "||");
        value = isSettled ? Number(value !== 0) : OPERATORS[operator](value, yield* interpret(operand, resolve));
      }
      return value;
    }
    case "conditional": {
      const test = yield* interpret(expression.test, resolve);
      return yield* interpret(test === 0 ? expression.no : expression.yes, resolve);
    }
  }
}
