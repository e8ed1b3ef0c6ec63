// What an engine's process and its parent say to each other. Each kind of parent has its own orders and events.
import type { Problem } from "../../comp/problems/problem.ts";

/** The descriptor of the pipe between the parent and the engine's watchdog. */
export const LIFELINE = 4;

export type ToEngine<Order> = { readonly id: number; readonly order: Order | "cancel" };

export type Answer =
  | { readonly kind: "reply" | "progress"; readonly id: number; readonly value: unknown }
  | {
      readonly kind: "failure";
      readonly id: number;
      readonly problems: readonly Problem[];
      /** It was a `CompError`. */
      readonly isInvalid?: boolean;
    };

export type FromEngine<Event> =
  | Answer
  | { readonly kind: "ready" }
  | { readonly kind: "exiting"; readonly reason: string }
  | ({ readonly kind: "event" } & Event);
