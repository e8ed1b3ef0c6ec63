import { create } from "zustand";
import type { KnobPlace } from "../../../comp/edits/keys.ts";

/** The place whose expression has been asked for, until its field loses the focus. */
export const useExpressionEditing = create<{ readonly place: KnobPlace | null }>(() => ({ place: null }));

export const editExpression = (place: KnobPlace | null): void => useExpressionEditing.setState({ place });
