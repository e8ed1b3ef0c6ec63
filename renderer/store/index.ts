import { useDocument } from "./document.ts";
import { followDocument } from "./follow-document.ts";

export * from "./data-readings.ts";
export * from "./document.ts";
export * from "./engine.ts";
export * from "./knobs.ts";
export * from "./preferences.ts";
export * from "./session.ts";

useDocument.subscribe(followDocument);
