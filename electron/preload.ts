import { contextBridge, ipcRenderer, webUtils } from "electron";
import type { DesktopBridge } from "../renderer/connection/desktop.ts";
import { CHANNEL } from "./channels.ts";

const bridge: DesktopBridge = {
  pickFile: (options) => ipcRenderer.invoke(CHANNEL.pickFile, options),
  pathOf: (file) => webUtils.getPathForFile(file),
  hasNativeMenu: process.platform === "darwin",
  setMenu: (menus) => ipcRenderer.send(CHANNEL.setMenu, menus),
  onMenuCommand: (listener) => void ipcRenderer.on(CHANNEL.menuCommand, (_, id) => listener(id)),
  setDocument: (document) => ipcRenderer.send(CHANNEL.setDocument, document),
  onCloseRequest(listener): void {
    ipcRenderer.on(CHANNEL.closeRequest, () => listener());
    ipcRenderer.send(CHANNEL.guardClose);
  },
  close: () => ipcRenderer.send(CHANNEL.close),
};

contextBridge.exposeInMainWorld("bipackDesktop", bridge);
