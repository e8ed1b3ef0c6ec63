import { type DisplayChoice, OpError } from "bipack/sdk";
import {
  builtInView,
  type ColourContext,
  DISPLAY_NAMES,
  loadShowLut,
  VIEWS,
  type View,
  type ViewChoice,
} from "../display.ts";
import type { ConfigSpace } from "../ocio/config.ts";
import { inverted, type Operations } from "../operations/operation.ts";
import { COLOUR_SPACES, type ColourSpace } from "../spaces.ts";
import type { AnySpace, ConfigSpaces } from "./spaces.ts";
import { isAlike } from "./stated.ts";

/** A way to a display, and the space that its code values are in. A show LUT's is its display's. */
export interface Showing {
  readonly operations: Operations;
  readonly space: AnySpace;
}

const isNamed =
  (wanted: string) =>
  ({ name }: { readonly name: string }): boolean =>
    name.toLowerCase() === wanted.toLowerCase();

/** The displays and views of a config, with the built-in ones beside them. */
export class ConfigViews {
  constructor(
    private readonly spaces: ConfigSpaces,
    private readonly context: ColourContext,
  ) {}

  /** `display` is one of the config's, a built-in one, or "" for the comp's own. */
  show(display: string, choice: ViewChoice): Showing {
    const own = this.ownDisplay(display);
    return own ? this.showOn(own, choice) : this.showIn(this.builtInDisplay(display), choice);
  }

  viewsOf(display: string): string[] {
    const own = this.ownDisplay(display) ?? this.displayIn(this.builtInDisplay(display)) ?? this.usualDisplay();
    return own ? own.views.filter(({ isActive }) => isActive).map(({ name }) => name) : Object.keys(VIEWS);
  }

  /** On the display that has this space or, where none has, on the comp's own and then converted. */
  showIn(space: AnySpace, choice: ViewChoice): Showing {
    const { spaces } = this;
    const [match, usual] = [this.displayIn(space), this.usualDisplay()];
    if (match) return this.showOn(match, choice);
    const view = this.viewOf(usual, choice);
    if (typeof view === "string" || view.lut !== undefined) return this.showBuiltIn(view, space, choice);
    const shown = this.showOn(usual!, choice);
    const { operations } = shown;
    // A config with no known primaries is made for the monitor in front of it, which sRGB stands for.
    if (space.name === "sRGB" && !spaces.canReach(space)) return shown;
    if (choice.invert) return { space, operations: [...spaces.between(space, shown.space), ...operations] };
    return { space, operations: [...operations, ...spaces.between(shown.space, space)] };
  }

  private ownDisplay(name: string): DisplayChoice | undefined {
    return name === "" ? this.usualDisplay() : this.spaces.menus.displays.find(isNamed(name));
  }

  private builtInDisplay(given: string): AnySpace {
    const name = DISPLAY_NAMES.find((each) => each.toLowerCase() === (given || "sRGB").toLowerCase());
    if (!name) throw new OpError(`there is no display named "${given}" in ${this.spaces.config.path}`);
    return this.spaces.named(name);
  }

  /** The comp's own display comes first. */
  private displayIn(space: AnySpace): DisplayChoice | undefined {
    const { spaces } = this;
    const [wanted, usual] = [spaces.stated(space), this.usualDisplay()];
    return [...(usual ? [usual] : []), ...spaces.menus.displays].find((display) => {
      const shown = this.spaceOf(display);
      const stated = spaces.stated(shown);
      return shown === space || (wanted && stated && isAlike(stated, wanted));
    });
  }

  private usualDisplay(): DisplayChoice | undefined {
    const { view } = this.context.settings;
    const { displays } = this.spaces.menus;
    return (typeof view === "object" && view.lut === undefined && displays.find(isNamed(view.display))) || displays[0];
  }

  private spaceOf({ name, views }: DisplayChoice): ConfigSpace {
    const all = views.map((view) => this.spaces.config.spaceOfView({ display: name, view: view.name }));
    return all.find(({ isData }) => !isData) ?? all[0] ?? this.spaces.working;
  }

  /** A display that lacks the comp's view shows its own default. */
  private viewOf(display: DisplayChoice | undefined, { view: asked }: ViewChoice): View {
    const own = (name: string | undefined): View | undefined => {
      const found = name === undefined ? display?.views[0] : display?.views.find(isNamed(name));
      return found && { display: display!.name, view: found.name };
    };
    if (!asked) {
      const { view } = this.context.settings;
      return typeof view === "string" || view.lut !== undefined ? view : (own(view.view) ?? own(undefined) ?? "none");
    }
    const view = own(asked) ?? builtInView(asked);
    if (view) return view;
    const names = display?.views.map(({ name }) => name).join(", ") || "none";
    throw new OpError(`the display "${display?.name}" has no view "${asked}". It has ${names}`);
  }

  private showOn(display: DisplayChoice, choice: ViewChoice): Showing {
    const { config, working } = this.spaces;
    const view = this.viewOf(display, choice);
    if (typeof view === "string" || view.lut !== undefined)
      return this.showBuiltIn(view, this.spaceOf(display), choice);
    const request = { display: view.display, view: view.view, looks: choice.looks || undefined };
    const operations = choice.invert ? config.fromView(request, working.name) : config.toView(working.name, request);
    return { operations, space: config.spaceOfView(request) };
  }

  private showBuiltIn(view: View, space: AnySpace, { looks, invert }: ViewChoice): Showing {
    const { config, working } = this.spaces;
    const graded = looks ? config.throughLooks(working.name, looks, invert === true) : [];
    const shown = this.builtInOperations(view, space);
    return { space, operations: invert ? [...inverted(shown), ...graded] : [...graded, ...shown] };
  }

  private builtInOperations(view: View, space: AnySpace): Operations {
    const { spaces, context } = this;
    if (view === "none") return spaces.between(spaces.working, space);
    if (typeof view === "object")
      return [...spaces.between(spaces.working, spaces.named(view.space!)), ...loadShowLut(view.lut!, context)];
    const screen: ColourSpace | undefined = spaces.stated(space) ?? COLOUR_SPACES[space.name as "sRGB"];
    if (!screen?.gamut)
      throw new OpError(`the view ${view} cannot be shown in "${space.name}", whose primaries are not known`);
    const inAcesCg = { ...context.settings, workingSpace: "ACEScg" };
    return [...spaces.between(spaces.working, COLOUR_SPACES.ACEScg), ...VIEWS[view](screen, inAcesCg)];
  }
}
