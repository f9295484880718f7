import { EventEmitter } from "node:events";
import { inspect } from "node:util";
import type { FiveBoard } from "../board/five";
import { checkOptions, quote } from "../checks";
import type { Display } from "../displays/display";
import { printHelp } from "../displays/help/print";
import { type DisplayState, STATE } from "../displays/state";
import { TextSurface } from "../displays/surface";
import { inputOf } from "./inputs";
import { listen, type MenuKey, type Stop } from "./inputs/controls";
import { entriesOf, type MenuItem, naming } from "./items";
import type { Anything, Entry, MenuValue } from "./items/kind";
import { findEntry, findSetting } from "./labels";
import { behaviourOf, MENU_OPTIONS, type MenuOptions } from "./options";
import { MenuController } from "./controller";
import type { Settings } from "./settings/settings";

/** The events of a menu, as in `menu.on("change", (label, value) => …)`. Each type lists what your function gets. */
export interface MenuEvents {
  /** The menu has opened. */
  open: [];
  /** The menu has been shut, and what is below it shows. */
  shut: [];
  /**
   * The user has confirmed a value that differs from the old one. You also get this for each saved value that differs
   * from your sketch's. `set()` does not emit it. `item` is your own object, and tells apart items with the same label.
   */
  change: [label: string, value: Anything, item: MenuItem];
}

/** The displays that have a menu. */
const taken = new WeakSet<Display>();

/**
 * A control panel on a display, with actions, settings and live readings. A display has one menu at a time, and closing
 * the display closes its menu.
 *
 * It emits `"open"`, `"shut"` and `"change"`.
 * @example
 * const menu = new Menu({
 *   lcd,
 *   input: new KeypadShield(),
 *   items: [{ label: "Speed", value: 5, min: 0, max: 9, onChange: (speed) => motor.speed(speed * 28) }],
 * });
 */
export class Menu extends EventEmitter<MenuEvents> {
  readonly #state: DisplayState;
  readonly #controller: MenuController;
  readonly #stops: Stop[];
  #settings: Settings | undefined;

  constructor(options: MenuOptions) {
    super();
    checkOptions("Menu", options, MENU_OPTIONS);
    const { lcd } = options;
    const state = lcd?.[STATE];
    if (!state) {
      const given = lcd instanceof TextSurface ? "one of its pages" : quote(lcd);
      throw new TypeError(`A menu needs lcd, a CharLCD or a GraphicLCD, not ${given}.`);
    }
    if (state.stack.effects.isClosed) throw new Error("The display is closed. Make a new one for the menu.");
    const entries = entriesOf(options.items);
    const board = lcd.board as unknown as FiveBoard;
    const input = inputOf(board, options.input);
    const behaviour = behaviourOf(options, state.stack.own.grid, input.oneWay);
    if (taken.has(lcd))
      throw new Error("This display has a menu already. Change it with setItems(), or close() it first.");

    const warn = (message: string) => board.warn("Menu", message);
    this.#state = state;
    this.#controller = new MenuController(state, entries, behaviour, {
      warn,
      emit: (event, ...args) => (this as EventEmitter).emit(event, ...args),
      keep: (entry) => this.#settings?.keep(entry),
    });
    this.#stops = [listen(state.stack, "closed", () => this.#close(false)), () => taken.delete(lcd)];
    try {
      this.#stops.push(...input.attach(this.#controller));
    } catch (error) {
      this.close();
      throw error;
    }
    if (behaviour.save !== undefined) {
      const { Settings } = require("./settings/settings") as typeof import("./settings/settings");
      this.#settings = new Settings(behaviour.save, warn);
    }
    taken.add(lcd);
    this.#restore(entries);
    this.#controller.start();
  }

  /**
   * Whether the items show: `false` while the menu is shut, and after `close()`.
   * @group Menu
   * @example menu.isOpen
   */
  get isOpen(): boolean {
    return this.#controller.isOpen;
  }

  /**
   * The item that the marker is on, as you gave it. It is `undefined` while the menu is shut.
   * @group Menu
   * @example menu.current?.label
   */
  get current(): MenuItem | undefined {
    return this.isOpen ? (this.#controller.navigator.chosen?.item as MenuItem | undefined) : undefined;
  }

  /**
   * Moves the marker up, or raises the value that is being edited.
   * @group Keys
   * @example menu.up()
   */
  up(): this {
    return this.#press("up");
  }

  /**
   * Moves the marker down, or lowers the value that is being edited.
   * @group Keys
   * @example menu.down()
   */
  down(): this {
    return this.#press("down");
  }

  /**
   * Does what the select key does. It switches a value, runs an action, opens a list, starts an edit, or confirms the
   * edited value.
   * @group Keys
   * @example menu.select()
   */
  select(): this {
    return this.#press("select");
  }

  /**
   * Does what the back key does. It cancels an edit, leaves a list, or goes to the home screen.
   * @group Keys
   * @example menu.back()
   */
  back(): this {
    return this.#press("back");
  }

  /**
   * Gives an item's value, by its label or its `id`. If two items have the same label, give the lists or headings that
   * lead to it, as in `["Left", "Trim"]`.
   * @group Values
   * @example menu.get("Speed")
   */
  get<Value extends MenuValue = Anything>(label: string | readonly string[]): Value {
    return findSetting(this.#controller.navigator.root, label).item.value as Value;
  }

  /**
   * Changes an item's value, and saves it if the menu has a `save` file. It does not call `onChange`.
   * @group Values
   * @example menu.set("Speed", 7)
   */
  set(label: string | readonly string[], value: MenuValue): this {
    const entry = findSetting(this.#controller.navigator.root, label);
    entry.item.value = naming([entry.label], () => entry.setting.check(value));
    this.#settings?.keep(entry);
    this.#controller.refresh();
    return this;
  }

  /**
   * Replaces all the items. The marker stays on the item with the same `id` or label, and an edit of it goes on.
   *
   * New items get their saved values, if the menu has a `save` file.
   * @group Values
   * @example menu.setItems([{ label: "Speed", value: 5, min: 0, max: 9 }])
   */
  setItems(items: readonly MenuItem[]): this {
    const entries = entriesOf(items);
    this.#restore(entries);
    this.#controller.replace(entries);
    return this;
  }

  /**
   * Opens the menu. Give a label or an `id` to put the marker on that item, in whichever list it is.
   * @group Menu
   * @example menu.open("Speed")
   */
  open(label?: string | readonly string[]): this {
    this.#controller.open(
      label === undefined ? undefined : findEntry(this.#controller.navigator.root, label),
    );
    return this;
  }

  /**
   * Hides the menu until the next key, and uncovers what is below it. This cancels an edit. It needs no home screen.
   * @group Menu
   * @example menu.shut()
   */
  shut(): this {
    this.#controller.shut();
    return this;
  }

  /**
   * Ends the menu for good, and saves what is not saved yet.
   *
   * The menu's last picture stays, and you can draw over it. The keypad and the buttons go on working.
   * @group Upkeep
   * @example menu.close()
   */
  close(): void {
    this.#close(true);
  }

  /**
   * Lists the menu's methods in the REPL, or explains one.
   *
   * Your sketch must first hand the menu to the REPL, with `board.repl.inject({ menu })`.
   * @group Upkeep
   * @example menu.help("open")
   */
  help(name?: string): void {
    printHelp(this, this.#state.stack.own.grid.icons, name);
  }

  /** @internal */
  [inspect.custom](): string {
    return this.isOpen ? `Menu, open on ${quote(this.current?.label ?? "nothing")}` : "Menu, shut";
  }

  #close(leavesRows: boolean): void {
    for (const stop of this.#stops.splice(0)) stop();
    this.#controller.stop(leavesRows);
    this.#settings?.close();
    this.#settings = undefined;
  }

  /** The sketch hears of saved values once its own lines have run, since an `onChange` may use what they make. */
  #restore(entries: readonly Entry[]): void {
    for (const entry of this.#settings?.restore(entries) ?? []) {
      const { value } = entry.item;
      void Promise.resolve().then(() => entry.item.value === value && this.#controller.announce(entry, true));
    }
  }

  #press(key: MenuKey): this {
    this.#controller.press(key);
    return this;
  }
}
