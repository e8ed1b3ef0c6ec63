import React from "react";
import * as jsxRuntime from "react/jsx-runtime";
import * as plainSdk from "../../sdk/plain.ts";
import type * as Declared from "../../sdk/ui/index.ts";
import * as api from "./api.ts";
import { withGuardedCleanUp } from "./effects.ts";

/** It does not compile unless the code has every name that is declared, with its type, and no other. */
const ui: typeof Declared & Record<Exclude<keyof typeof api, keyof typeof Declared>, never> = api;

const react = {
  ...React,
  useEffect: withGuardedCleanUp(React.useEffect),
  useLayoutEffect: withGuardedCleanUp(React.useLayoutEffect),
};

/** Puts the page's modules where a built ui.js looks for them. Those files hold the symbol, so it never changes. */
export function lendModules(): void {
  const modules = { "bipack/ui": ui, "bipack/sdk": plainSdk, react, "react/jsx-runtime": jsxRuntime };
  Reflect.set(globalThis, Symbol.for("bipack.page"), modules);
}
