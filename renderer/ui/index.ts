// controls.css also has classes for plain elements: `toolbar`, `toolbar-divider`, `field`, `menu`, `menu-item`.

export { ask, tellFailure } from "./ask.tsx";
export { Button, IconButton } from "./Button.tsx";
export { Checkbox } from "./Checkbox.tsx";
export { classes } from "./classes.ts";
export { Dialog, showDialog } from "./Dialog.tsx";
export { FormError, FormRow } from "./FormRow.tsx";
export { EmptyState, LevelIcon, ProgressBar } from "./feedback.tsx";
export { ContextMenu, Menu, type MenuItem } from "./Menu.tsx";
export { PathText } from "./PathText.tsx";
export { Popover } from "./Popover.tsx";
export { type SearchOption, SearchSelect } from "./SearchSelect.tsx";
export { Select } from "./Select.tsx";
export { TextField } from "./TextField.tsx";
export { Shortcut, Tooltip } from "./Tooltip.tsx";
export { reportError, toast } from "./toast.ts";
