/** What the preload script and the main process say to each other. */
export const CHANNEL = {
  pickFile: "bipack:pickFile",
  setMenu: "bipack:setMenu",
  menuCommand: "bipack:menuCommand",
  setDocument: "bipack:setDocument",
  guardClose: "bipack:guardClose",
  closeRequest: "bipack:closeRequest",
  close: "bipack:close",
} as const;
