import type { CommandEvent } from "../output/events.ts";

export type ToSupervisor =
  | { readonly kind: "event"; readonly event: CommandEvent }
  | { readonly kind: "print"; readonly text: string }
  | { readonly kind: "loadSharp" }
  | { readonly kind: "exit"; readonly code: number };

export type ToThread = "abort" | "sharpLoaded";
