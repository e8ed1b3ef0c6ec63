// What a bundle's src/ui.tsx imports as "bipack/ui". These are only the types: the editor's page supplies the code,
// from renderer/bundle-ui/api.ts. Every name here is a promise to plugins: add with care, and never remove.
export * from "./comp.ts";
export * from "./engine.ts";
export * from "./parts.ts";
export * from "./state.ts";
export * from "./viewer.ts";
export * from "./widgets.ts";
