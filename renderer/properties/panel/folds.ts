import { create } from "zustand";

/** The panels and sections that the artist has folded or unfolded. */
const useFolds = create<{ readonly open: ReadonlyMap<string, boolean> }>(() => ({ open: new Map() }));

export function setOpen(id: string, isOpen: boolean): void {
  useFolds.setState(({ open }) => ({ open: new Map(open).set(id, isOpen) }));
}

export const useIsOpen = (id: string, startsOpen: boolean = true): boolean =>
  useFolds(({ open }) => open.get(id) ?? startsOpen);
