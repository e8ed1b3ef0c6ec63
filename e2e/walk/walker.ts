import type { Page } from "@playwright/test";
import type { Dice } from "./dice.ts";

type Place = [x: number, y: number];

const NODES = "[data-node]";
const FIELDS = "[data-pane] input[type=text], [data-pane] input:not([type])";
const PANES = "[data-pane]";
const BUTTONS = "[data-pane] :is(button:enabled, summary, input[type=checkbox])";
const GRIPS = "[data-pane=viewer] .grip *, [data-port], [data-pane] [role=slider], [data-pane] svg circle";
const CHOICES = "[role=menu] [role^=menuitem]:not([data-disabled]), [role=listbox] [role=option]";
/** The File menu would leave the comp, and with it the undo history. */
const MENUS = "[role=menubar] > :not(:first-child)";
const OVERLAYS = "[role=dialog], [role=menu], [role=listbox]";

const KEYS = [
  ..."a b c d e f g h i j k l m n o p q t u v x y z 1 2 3 . = -".split(" "),
  ..."Delete Backspace Escape Enter Space ArrowLeft ArrowRight ArrowUp ArrowDown Home End PageDown".split(" "),
  ..."a c v x d g z z Shift+z Shift+g Enter".split(" ").map((key) => `ControlOrMeta+${key}`),
];
const MODIFIERS = ["", "", "", "Shift", "ControlOrMeta", "Alt"];
const INTERRUPTIONS = ["", "", "", "", "Escape", "Delete", "ControlOrMeta+z", "ArrowRight"];
const TEXTS = ["0", "2", "-3.5", "1/2", "0,5", "", "=frame * 2", "=Move.rotate", "=(", "nan", "<b>é</b>", "Grade1"];
const OPS = ["Blur", "Grade", "Merge", "Roto", "Tracker", "Transform", "Crop", "HueCorrect", "Shuffle", "TimeOffset"];

/** Acts as a restless artist: with the real pointer and keys, on whatever the page shows. */
export class Walker {
  constructor(
    private readonly page: Page,
    private readonly dice: Dice,
  ) {}

  private readonly actions: Readonly<Record<string, readonly [weight: number, act: () => Promise<unknown>]>> = {
    "press a key": [6, () => this.pressOver(PANES)],
    "press a key in the graph": [2, () => this.pressOver("[data-pane=graph]")],
    "select a node": [2, () => this.click(NODES)],
    "open a node": [3, () => this.click(NODES, { clickCount: 2 })],
    "move a node": [1, () => this.drag(NODES)],
    "click a button": [5, () => this.click(BUTTONS).then(() => this.choose())],
    "click anywhere": [2, () => this.click(PANES)],
    "click a tab": [2, () => this.click("[role=tab]")],
    "drag a grip": [5, () => this.drag(GRIPS)],
    "drag a field": [1, () => this.drag(FIELDS)],
    "drag anywhere": [2, () => this.drag(PANES)],
    "type in a field": [4, () => this.type()],
    "use a context menu": [2, () => this.useContextMenu()],
    "use the menu bar": [1, () => this.click(MENUS).then(() => this.choose())],
    "add a node": [1, () => this.addNode()],
    "turn the wheel": [1, () => this.turnWheel()],
  };

  /** Takes one action, and gives its name. */
  async step(): Promise<string> {
    const names = Object.entries(this.actions).flatMap(([name, [weight]]) => Array<string>(weight).fill(name));
    const name = this.dice.oneOf(names);
    await this.actions[name]![1]();
    await this.closeOverlays();
    return name;
  }

  /** A place within one of the matching elements, where nothing of another pane or dialog lies over it. */
  private findPlace(selector: string): Promise<Place | undefined> {
    const throws = [this.dice.fraction(), this.dice.fraction(), this.dice.fraction()] as const;
    return this.page.evaluate(
      async ([selector, [which, across, down]]) => {
        await new Promise(requestAnimationFrame);
        const places = [...document.querySelectorAll(selector)].flatMap((element): Place[] => {
          const { x, y, width, height } = element.getBoundingClientRect();
          const place: Place = [x + width * (0.1 + 0.8 * across), y + height * (0.1 + 0.8 * down)];
          const hit = document.elementFromPoint(...place);
          return width > 0 && hit?.closest("[data-pane]") === element.closest("[data-pane]") ? [place] : [];
        });
        return places[Math.floor(which * places.length)];
      },
      [selector, throws] as const,
    );
  }

  private async pointAt(selector: string): Promise<Place | undefined> {
    const place = await this.findPlace(selector);
    if (place) await this.page.mouse.move(...place);
    return place;
  }

  private async click(selector: string, options?: { clickCount?: number; button?: "right" }): Promise<boolean> {
    const place = await this.findPlace(selector);
    if (place) await this.page.mouse.click(...place, options);
    return place !== undefined;
  }

  private async pressOver(selector: string): Promise<void> {
    await this.pointAt(selector);
    await this.page.keyboard.press(this.dice.oneOf(KEYS));
  }

  private async drag(selector: string): Promise<void> {
    const { dice } = this;
    const { mouse, keyboard } = this.page;
    const [modifier, interruption] = [dice.oneOf(MODIFIERS), dice.oneOf(INTERRUPTIONS)];
    const [dx, dy] = [120 * dice.fraction() - 60, 120 * dice.fraction() - 60];
    const from = await this.pointAt(selector);
    if (!from) return;
    if (modifier) await keyboard.down(modifier);
    await mouse.down();
    await mouse.move(from[0] + dx / 2, from[1] + dy / 2);
    if (modifier) await keyboard.up(modifier);
    if (interruption) await keyboard.press(interruption);
    await mouse.move(from[0] + dx, from[1] + dy);
    await mouse.up();
  }

  private async type(): Promise<void> {
    const { keyboard } = this.page;
    const [text, end] = [this.dice.oneOf(TEXTS), this.dice.oneOf(["Enter", "Enter", "Tab", "Escape"])];
    if (!(await this.click(FIELDS))) return;
    await keyboard.press("ControlOrMeta+a");
    await keyboard.insertText(text);
    await keyboard.press(end);
  }

  /** Picks from the open menu or list, and then from a submenu. */
  private async choose(): Promise<void> {
    if (await this.click(CHOICES)) await this.click(CHOICES);
  }

  private async useContextMenu(): Promise<void> {
    await this.click(this.dice.oneOf([NODES, FIELDS, PANES]), { button: "right" });
    await this.choose();
  }

  private async addNode(): Promise<void> {
    const { keyboard } = this.page;
    const op = this.dice.oneOf(OPS);
    await this.click(NODES);
    await keyboard.press("Tab");
    if (!(await this.findPlace("[cmdk-input]"))) return;
    await keyboard.insertText(op);
    await keyboard.press("Enter");
  }

  private async turnWheel(): Promise<void> {
    await this.pointAt(PANES);
    await this.page.mouse.wheel(0, this.dice.oneOf([-240, -120, 120, 240]));
  }

  private async closeOverlays(): Promise<void> {
    for (let depth = 0; depth < 4 && (await this.page.locator(OVERLAYS).count()) > 0; depth++)
      await this.page.keyboard.press("Escape");
  }
}
