import { create } from "zustand";
import { ProblemError, wordedForEditor } from "../../comp/problems/problem.ts";
import { isCancelled } from "../connection/client.ts";

const MAX_TOASTS = 4;
const SECONDS_SHOWN = { info: 4, warning: 8, error: 12 } as const;

export interface Toast {
  readonly message: string;
  readonly level: keyof typeof SECONDS_SHOWN;
  readonly action?: { readonly title: string; readonly run: () => unknown };
}

export const useToasts = create<{ readonly toasts: readonly Toast[] }>(() => ({ toasts: [] }));

export function dismissToast(dismissed: Toast): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((shown) => shown !== dismissed) }));
}

/** A short notice that goes away by itself. */
export function toast(message: string, options: Partial<Omit<Toast, "message">> = {}): void {
  const added: Toast = { message, level: "info", ...options };
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter((shown) => shown.message !== message), added].slice(-MAX_TOASTS),
  }));
  setTimeout(() => dismissToast(added), SECONDS_SHOWN[added.level] * 1000);
}

export function messageOf(error: unknown): string {
  if (error instanceof ProblemError) return new ProblemError(error.problems.map(wordedForEditor)).message;
  return error instanceof Error ? error.message : String(error);
}

/** Tells the artist of any failure but a cancellation. */
export function reportError(error: unknown): void {
  // These are slips in the editor's own code, and a report of one needs its stack.
  if (error instanceof TypeError || error instanceof ReferenceError) console.error(error);
  if (!isCancelled(error)) toast(messageOf(error), { level: "error" });
}
