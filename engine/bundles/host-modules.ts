/**
 * The global symbols under which built code finds the host's modules. Built bundles contain these names, so they must
 * never change.
 */
export const HOST_MODULES = { "bipack/sdk": "bipack.sdk", "bipack/test": "bipack.test" } as const;

export type HostModule = keyof typeof HOST_MODULES;

export function offerModule(module: HostModule, exports: object): void {
  Reflect.set(globalThis, Symbol.for(HOST_MODULES[module]), exports);
}
