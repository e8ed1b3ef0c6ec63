import { BaseSequencer, type TestSpecification } from "vitest/node";

/** Each takes half a minute or more. A fresh clone knows no times, and would end with one of them running alone. */
const SLOWEST = /core\/core\.test|every-route\.test|hardship\.test|movies\/(time|versions)\.test/;

export class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => Number(SLOWEST.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => rank(b) - rank(a));
  }
}
