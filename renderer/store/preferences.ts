import { create } from "zustand";

/** What the editor remembers from one start to the next. It comes from a file, so check a value before use. */
export const usePreferences = create<Readonly<Record<string, unknown>>>(() => ({}));

export const getPreference = (name: string): unknown => usePreferences.getState()[name];
export const setPreference = (name: string, value: unknown): void => usePreferences.setState({ [name]: value });
