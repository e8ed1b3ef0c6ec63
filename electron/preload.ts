import { contextBridge, ipcRenderer, webUtils } from "electron";
import type { DesktopBridge } from "../renderer/connection/desktop.ts";
import { CHANNEL } from "./channels.ts";

const bridge: DesktopBridge = {
  pickFile: (options) => ipcRenderer.invoke(CHANNEL.pickFile, options),
  pathOf: (file) => webUtils.getPathForFile(file),
  // The variable lets the menu be tested on any system.
  hasNativeMenu: process.platform === "darwin" || process.env.BIPACK_NATIVE_MENU === "1",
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
