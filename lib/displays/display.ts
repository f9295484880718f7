import { inspect } from "node:util";
import type { Board } from "johnny-five";
import { quote } from "../checks";
import { type AlertOptions, Alerts } from "../surface/pictures/alerts";
import { addCalls, type Easel, setEasel } from "../surface/pictures/calls";
import type { Picture, TextGrid } from "../surface/pictures/picture";
import { TextCalls } from "../surface/pictures/text-calls";
import { setBacklight } from "./backlight";
import { setContrast } from "./contrast";
import type { Device } from "./device";
import type { SelfTestResult } from "./diagnosis";
import { printHelp } from "./help/print";
import type { Page } from "./page";
import { type DisplayState, STATE } from "./state";

/**
 * What every display has: `CharLCD`, `GraphicLCD` and `LCD`.
 *
 * A drawing method changes a picture in the computer's memory, and returns at once. The package sends the changes in
 * the background, so you can draw straight after `new`.
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- It must repeat the class's parameter.
export interface Display<OwnPage extends Page = Page> extends TextCalls {}

/**
 * What every display has. A call draws on the display's own picture and returns at once. The screen follows by itself.
 * Widgets leave the cursor where it is.
 */
export abstract class Display<OwnPage extends Page = Page> {
  static {
    addCalls(this, TextCalls);
  }

  /** The Johnny-Five board that the display is on. */
  declare readonly board: Board;
  /** The object through which Johnny-Five reaches the board's pins, as on every component. */
  declare readonly io: Board["io"];
  /** The display's name, from the option `id`. */
  declare readonly id: string | number;
  /** Whatever you gave as the option `custom`. */
  declare readonly custom: Record<string, unknown>;
  /** The part number, in full. */
  readonly module: string;
  /** The number of text rows. */
  readonly rows: number;
  /** The number of characters in a row. */
  readonly cols: number;

  readonly #state: DisplayState;
  readonly #device: Device;
  readonly #pageOn: (picture: Picture) => OwnPage;
  readonly #alerts: Alerts<TextGrid, OwnPage>;

  /** @internal */
  constructor(state: DisplayState, easel: Easel, pageOn: (picture: Picture<never>) => OwnPage) {
    const { device, stack } = state;
    const { grid } = stack.own;
    this.#state = state;
    this.#device = device;
    // Each kind of display makes its pages for the kind of grid that its own stack has.
    this.#pageOn = pageOn as (picture: Picture) => OwnPage;
    this.#alerts = new Alerts(stack, this.#pageOn);
    this.module = device.module;
    this.rows = grid.rows;
    this.cols = grid.cols;
    setEasel(this, easel);
    device.start(this);
    grid.icons.onUndeclared = (name) => {
      const hint = `:${name}: shows as text. To show the icon, call lcd.useChar("${name}") first.`;
      // Later, since a listener may draw, and this text is not finished.
      queueMicrotask(() => device.warnOnce(hint, "useChar"));
    };
  }

  /** @internal */
  get [STATE](): DisplayState {
    return this.#state;
  }

  /** The icons that you have declared, each with the code that prints it. */
  get characters(): Record<string, number> {
    return this.#state.stack.own.grid.icons.codes;
  }

  /**
   * Makes a blank page of the display's size. Draw on it as on the display, and call its `show()` and `hide()`.
   *
   * `OwnPage` stands for the display's own kind of page: a `CharPage`, a `GraphicPage` or an `LCDPage`.
   * @group Pages
   * @example lcd.createPage().printLine(0, "Status").show()
   */
  createPage(): OwnPage {
    return this.#pageOn(this.#state.stack.create("page"));
  }

  /**
   * Shows centred text over everything for three seconds, and then uncovers what is below. Text that does not fit is
   * cut.
   *
   * If you ask for the same text again, its time starts again. Another text covers the first one. The first comes back
   * only if it would end later than the second. An alert with `duration: Infinity` ends all earlier ones. If your sketch keeps asking for
   * two different texts, they mix on the screen, and you get one warning.
   *
   * It returns the alert's page. Call that page's `hide()` to end the alert early.
   * @group Pages
   * @example lcd.alert("Battery low", { duration: 5000 })
   */
  alert(text: unknown, options: AlertOptions = {}): OwnPage {
    return this.#alerts.show(text, options);
  }

  /**
   * Shows the picture again after `off()`. A display has no events.
   * @group Screen
   * @example lcd.on()
   */
  on(): this;
  on(...args: unknown[]): this {
    if (typeof args[0] === "string" && typeof args[1] === "function") {
      throw new TypeError(
        `A display has no ${quote(args[0])} event: on() turns it on. It takes calls straight after new, and ` +
          "await lcd.flush() waits for the screen.",
      );
    }
    return this.#setVisible(true);
  }

  /**
   * Blanks the screen, and keeps the picture for `on()` to show again.
   * @group Screen
   * @example lcd.off()
   */
  off(): this {
    return this.#setVisible(false);
  }

  /**
   * Sets the contrast, from 0 to 255. This works on a graphic OLED on I2C, and on an ST7032. An LCD with any other
   * controller has a potentiometer for it.
   * @group Screen
   * @example lcd.contrast(120)
   */
  contrast(level: number): this {
    setContrast(this.#state, level);
    this.#device.changed();
    return this;
  }

  /**
   * Sets the backlight to `true`, `false`, or a level from 0 to 255. The light must be on a pin or a backpack.
   *
   * Only a PWM pin can dim it. On an Uno, those are marked ~.
   * @group Light
   * @example lcd.backlight(128)
   */
  backlight(level: number | boolean = true): this {
    setBacklight(this.#device, level);
    this.#device.changed();
    return this;
  }

  /**
   * Turns the backlight off. The text stays.
   * @group Light
   * @example lcd.noBacklight()
   */
  noBacklight(): this {
    return this.backlight(false);
  }

  /**
   * Waits until the screen shows all that you drew before this call. Put `await` before it.
   *
   * It does not wait for what you draw later. It throws an error if the board is lost.
   * @group Upkeep
   * @example await lcd.flush()
   */
  flush(): Promise<void> {
    return this.#device.flush();
  }

  /**
   * Sends the whole picture again, for when electrical noise has scrambled the screen. A good picture does not flicker.
   * @group Upkeep
   * @example lcd.refresh()
   */
  refresh(): this {
    this.#device.refresh();
    return this;
  }

  /**
   * Looks for wiring faults, by writing patterns and reading them back. It needs R/W on a pin, or a backpack.
   *
   * The picture comes back afterwards. It finds a loose wire, but it can miss two wires that have changed places.
   * @group Upkeep
   * @example await lcd.selfTest()
   */
  selfTest(): Promise<SelfTestResult> {
    return this.#device.selfTest();
  }

  /**
   * Sends what is left, stops the display's timers and frees its pins. The picture stays on the screen.
   * @group Upkeep
   * @example await lcd.close()
   */
  close(): Promise<void> {
    this.#state.stack.close();
    return this.#device.close();
  }

  /**
   * Lists the methods in the REPL, or explains one. `help("icons")` pictures the icons, and `help("menu")` explains
   * menus.
   * @group Upkeep
   * @example lcd.help("print")
   */
  help(name?: string): void {
    printHelp(this, this.#state.stack.own.grid.icons, name);
  }

  /**
   * Gives what the screen should show, as text. The REPL prints this after each call.
   * @group Upkeep
   * @example lcd.toString()
   */
  toString(): string {
    return this.#state.describe();
  }

  /** @internal */
  [inspect.custom](): string {
    return this.toString();
  }

  #setVisible(visible: boolean): this {
    this.#state.look.visible = visible;
    this.#device.changed();
    return this;
  }
}
