const IS_MAC = /^Mac/.test(globalThis.navigator?.platform ?? "");

export type KeyPress = Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey">;

const KEY_LABELS: Readonly<Record<string, string>> = {
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
  Escape: "Esc",
  Delete: "Del",
  ...(IS_MAC ? { Mod: "⌘", Ctrl: "⌘", Shift: "⇧", Alt: "⌥" } : { Mod: "Ctrl" }),
};

const partsOf = (shortcut: string): string[] => shortcut.split(/\+(?=.)/);

/** Digits go by their place, as do letters where the layout or Alt gives no Latin one. */
function keyOf({ key, code }: KeyPress): string {
  if (key === " ") return "space";
  const isByPlace = code.startsWith("Digit") || (code.startsWith("Key") && !/^[!-~]$/.test(key));
  return (isByPlace ? code.slice(-1) : key).toLowerCase();
}

export function matchesShortcut(shortcut: string, press: KeyPress): boolean {
  const modifiers = partsOf(shortcut.toLowerCase());
  const key = modifiers.pop()!;
  // Some layouts need Shift to type a symbol.
  const isSymbol = /^[^a-z0-9]$/.test(key);
  return (
    (isSymbol ? press.key === key : keyOf(press) === key) &&
    (press.ctrlKey || press.metaKey) === (modifiers.includes("mod") || modifiers.includes("ctrl")) &&
    press.altKey === modifiers.includes("alt") &&
    (isSymbol || press.shiftKey === modifiers.includes("shift"))
  );
}

/** As this system writes it: `Ctrl+Shift+Z` or `⌘⇧Z`. */
export function formatShortcut(shortcut: string): string {
  return partsOf(shortcut)
    .map((part) => KEY_LABELS[part] ?? part)
    .join(IS_MAC ? "" : "+");
}
