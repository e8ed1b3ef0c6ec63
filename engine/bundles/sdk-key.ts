/** The global symbol under which a bundle finds the host's SDK. Built bundles hold this name, so it never changes. */
export const SDK_KEY = "bipack.sdk";
