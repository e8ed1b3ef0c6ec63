// "bipack/api". Its types, and what each member promises, are in sdk/api.
import { FORMAT_VERSION } from "../comp/document/document.ts";
import { readCompFile } from "../engine/files/comp-file.ts";
import type * as Api from "../sdk/api/index.ts";
import { IS, requireForm, requireOptions } from "./arguments.ts";
import { OPTIONS, open } from "./open.ts";

export { CompError } from "../comp/problems/problem.ts";
export { JobError } from "../engine/base/errors.ts";

export const newComp: typeof Api.newComp = async (settings = {}, options = {}) => {
  requireOptions("a new comp", options, { ...OPTIONS, folder: IS.text, empty: IS.flag });
  const { folder, empty, ...opening } = options;
  const comp = await open({ comp: empty ? { bipack: FORMAT_VERSION, nodes: {} } : undefined, folder }, opening);
  try {
    comp.setSettings(settings);
    return comp;
  } catch (error) {
    await comp.close();
    throw error;
  }
};

export const openComp: typeof Api.openComp = async (file, options = {}) => {
  requireForm("the file to open", file, IS.text);
  return await open(await readCompFile(file), options);
};
