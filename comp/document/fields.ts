// The fields that this release knows, in the order that they are saved.

export const COMP_FIELDS: readonly string[] = ["bipack", "settings", "nodes", "layout"];

export const SETTINGS_FIELDS: readonly string[] = [
  "first",
  "last",
  "fps",
  "format",
  "ocio",
  "workingSpace",
  "view",
  "vars",
  "audio",
  "audioOffset",
];

export const NODE_FIELDS: readonly string[] = [
  "op",
  "bundle",
  "version",
  "label",
  "color",
  "tool",
  "thumbnail",
  "inputs",
  "userKnobs",
  "knobs",
  "nodes",
  "layout",
];
