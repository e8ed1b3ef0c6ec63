import { describeProblem } from "../comp/problems/problem.ts";
import type { Order } from "./engine/messages.ts";
import type { EngineKeeper } from "./engine-keeper.ts";
import { problemsOf } from "./handler.ts";

const SECONDS_TO_ANSWER = 10;

/**
 * Runs the bundles' `beforeSave` hooks, and gives the reason if they stop the save. Where no bundle has one, a save
 * needs no living engine. It never throws, so whatever goes wrong, the artist can still save anyway.
 */
export async function refusalToSave(
  engine: EngineKeeper,
  order: Extract<Order, { job: "beforeSave" }>,
): Promise<string | undefined> {
  if (!engine.lastCatalog?.bundles.some(({ hooks }) => hooks?.includes("beforeSave"))) return undefined;
  const signal = AbortSignal.timeout(SECONDS_TO_ANSWER * 1000);
  try {
    await engine.call(order, { signal });
    return undefined;
  } catch (error) {
    if (signal.aborted) return `a bundle's beforeSave hook gave no answer within ${SECONDS_TO_ANSWER} s`;
    return problemsOf(error).map(describeProblem).join("\n");
  }
}
