// The editor's own controls, for toolbars and panels. A `label` is a control's name for screen readers.

import type { ComponentProps, ComponentType, ReactElement, ReactNode } from "react";
import type { Color } from "../knobs.ts";

/** A component that draws an `<svg>`: one of `icons`, or a bundle's own. */
export type Icon = ComponentType<{ readonly className?: string }>;

// biome-ignore format: a list.
export type IconName =
  | "add" | "bezier" | "brush" | "circle" | "click" | "close" | "copy" | "crosshair" | "cusp" | "delete" | "down"
  | "dropdown" | "eraser" | "eye" | "feather" | "invert" | "key" | "left" | "move" | "pipette" | "play" | "pointer"
  | "removeKey" | "reset" | "right" | "smooth" | "square" | "up" | "warning"
  | "bandage" | "droplet" | "eyeOff" | "finger" | "flame" | "images" | "layers" | "stamp" | "sun";

export declare const icons: Readonly<Record<IconName, Icon>>;

export interface ButtonProps extends ComponentProps<"button"> {
  readonly variant?: "plain" | "primary" | "quiet";
  readonly icon?: Icon;
  readonly tooltip?: ReactNode;
  /** The id of one of the tool's commands, which a click runs. The tooltip shows its shortcut. */
  readonly command?: string;
  /** Makes it a toggle. */
  readonly pressed?: boolean;
}

export declare function Button(props: ButtonProps): ReactNode;

export interface IconButtonProps extends Omit<ButtonProps, "children"> {
  readonly icon: Icon;
  /** It is the tooltip too. */
  readonly label: string;
}

export declare function IconButton(props: IconButtonProps): ReactNode;

export declare function Checkbox(props: {
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
  readonly disabled?: boolean;
  readonly children: ReactNode;
}): ReactNode;

export declare function Select<T extends string>(props: {
  readonly label: string;
  readonly value: T;
  /** No value may be "". */
  readonly options: readonly (T | { readonly value: T; readonly label: string })[];
  readonly onChange: (value: T) => void;
  readonly disabled?: boolean;
}): ReactNode;

export interface TextFieldProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  readonly label: string;
  readonly value: string;
  /** Hears the text at Enter or the loss of focus. Escape drops it. */
  readonly onCommit: (text: string) => void;
}

export declare function TextField(props: TextFieldProps): ReactNode;

export interface NumberProps {
  readonly label: string;
  /** The name of a drag's undo step. */
  readonly gesture: string;
  readonly value: number;
  readonly onChange: (value: number) => void;
  readonly min?: number;
  readonly max?: number;
  readonly isWhole?: boolean;
  /** By default 0.01, or 1 if it is whole. */
  readonly step?: number;
}

export interface NumberFieldProps extends NumberProps {
  /** Hears that the field was emptied. */
  readonly onClear?: () => void;
  /** Shown in place of the value, which is then only where scrubbing starts. */
  readonly placeholder?: string;
  /** A letter before the number. */
  readonly prefix?: string;
  readonly readOnly?: boolean;
  readonly className?: string;
}

/** Click to type a number or a sum, drag sideways to scrub, and use the arrow keys to step. */
export declare function NumberField(props: NumberFieldProps): ReactNode;

export interface SliderProps extends NumberProps {
  readonly range: readonly [low: number, high: number];
  /** Where the fill starts. */
  readonly origin?: number;
  readonly disabled?: boolean;
}

export declare function Slider(props: SliderProps): ReactNode;

export interface ColorFieldProps {
  readonly label: string;
  /** The name of a drag's undo step. */
  readonly gesture: string;
  /** In the working space. */
  readonly value: Color;
  readonly onChange: (value: Color) => void;
  /** The eyedropper reads this node's pixels, whatever lies between it and the viewer. By default, the viewed ones. */
  readonly pixelsOf?: string;
}

/** A swatch that opens the colour wheel, and an eyedropper, which leaves the alpha as it is. */
export declare function ColorField(props: ColorFieldProps): ReactNode;

export type MenuItem =
  | { readonly title: string; readonly checked?: boolean; readonly disabled?: boolean; readonly run: () => void }
  | { readonly title: string; readonly items: readonly MenuItem[] }
  | "separator";

/** A menu that drops from its child, a `Button`. `items` is called when it opens. */
export declare function Menu(props: {
  readonly items: () => readonly MenuItem[];
  readonly children: ReactElement;
}): ReactNode;

/** A name that can be typed, or picked from a menu. `items` is called when the menu opens. */
export declare function Combo(props: {
  readonly label: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly items: () => readonly MenuItem[];
  readonly onCommit: (text: string) => void;
}): ReactNode;

export declare function Tooltip(props: { readonly content: ReactNode; readonly children: ReactElement }): ReactNode;

/** `value` is from 0 to 1, and left out while the amount of work is not known. */
export declare function ProgressBar(props: { readonly label: string; readonly value?: number }): ReactNode;

/** Shows a short notice that goes away by itself. */
export declare function toast(message: string, options?: { readonly level: "info" | "warning" | "error" }): void;

/** Joins the class names that are not false. */
export declare function classes(...names: (string | false | null | undefined)[]): string;
