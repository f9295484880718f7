import type { Board } from "johnny-five";
import { quote } from "../checks";
import { keepLastPicture } from "./last-picture";
import { type AlertOptions, Alerts } from "../surface/pictures/alerts";
import { setBacklight } from "./backlight";
import { setContrast } from "./contrast";
import type { SelfTestResult } from "./diagnosis";
import type { Page } from "./page";
import { type DisplayState, STATE } from "./state";
import { type Class, CONTEXT, type TextSurface } from "./surface";

/** Any display: a `CharLCD`, a `GraphicLCD` or an `LCD`. */
export interface Display<OwnPage extends Page = Page> extends TextSurface {
  /** @internal */
  readonly [STATE]: DisplayState;
  /** The Johnny-Five board that the display is on. */
  readonly board: Board;
  /** The object through which Johnny-Five reaches the board's pins, as on every component. */
  readonly io: Board["io"];
  /** The display's name, from the option `id`. */
  readonly id: string | number;
  /** Whatever you gave as the option `custom`. */
  readonly custom: Record<string, unknown>;
  /** The part number, in full. */
  readonly module: string;

  /** The icons that you have declared, each with the code that prints it. */
  readonly characters: Record<string, number>;

  /**
   * Makes a blank page of the display's size. Draw on it as on the display, and call its `show()` and `hide()`.
   * @group Pages
   * @example lcd.createPage().printLine(0, "Status").show()
   */
  createPage(): OwnPage;

  /**
   * Shows centred text over everything for three seconds, and then uncovers what is below. Text that does not fit is
   * cut.
   *
   * Another text covers the first one. The first comes back if it would end later than the second, or if your sketch
   * keeps asking for it. Asking again starts an alert's time again, and does not lift it over a newer one. That also
   * holds if only a number in its text has changed. An alert with `duration: Infinity` ends all earlier ones.
   *
   * It returns the alert's page. Call that page's `hide()` to end the alert early.
   * @group Pages
   * @example lcd.alert("Battery low", { duration: 5000 })
   */
  alert(text: unknown, options?: AlertOptions): OwnPage;

  /**
   * Shows the picture again after `off()`. A display has no events.
   * @group Screen
   * @example lcd.on()
   */
  on(): this;

  /**
   * Blanks the screen, and keeps the picture for `on()` to show again.
   * @group Screen
   * @example lcd.off()
   */
  off(): this;

  /**
   * Sets the contrast, from 0 to 255. This works on a graphic OLED on I2C, and on an ST7032. An LCD with any other
   * controller has a potentiometer for it.
   * @group Screen
   * @example lcd.contrast(120)
   */
  contrast(level: number): this;

  /**
   * Sets the backlight to `true`, `false`, or a level from 0 to 255. The light must be on a pin or a backpack.
   *
   * Only a PWM pin can dim it. On an Uno, those are marked ~.
   * @group Light
   * @example lcd.backlight(128)
   */
  backlight(level?: number | boolean): this;

  /**
   * Turns the backlight off. The text stays.
   * @group Light
   * @example lcd.noBacklight()
   */
  noBacklight(): this;

  /**
   * Waits until the screen shows all that you drew before this call. Put `await` before it.
   *
   * It does not wait for what you draw later. It throws an error if the board is lost.
   * @group Upkeep
   * @example await lcd.flush()
   */
  flush(): Promise<void>;

  /**
   * Sends the whole picture again, for when electrical noise has scrambled the screen. A good picture does not flicker.
   * @group Upkeep
   * @example lcd.refresh()
   */
  refresh(): this;

  /**
   * Looks for wiring faults, by writing patterns and reading them back. It needs R/W on a pin, or a backpack.
   *
   * The picture comes back afterwards. It finds a loose wire, but it can miss two wires that have changed places.
   * @group Upkeep
   * @example await lcd.selfTest()
   */
  selfTest(): Promise<SelfTestResult>;

  /**
   * Sends what is left, stops the display's timers and frees its pins. The picture stays on the screen.
   * @group Upkeep
   * @example await lcd.close()
   */
  close(): Promise<void>;
}

/**
 * Extends a class that draws with what every display has. A display and its pages extend the same class, and so have
 * the same drawing methods.
 */
export function asDisplay<Base extends Class<TextSurface>, OwnPage extends Page>(
  Surface: Base,
  PageClass: Class<OwnPage>,
): Base & Class<Display<OwnPage>> {
  return class extends Surface implements Display<OwnPage> {
    // Johnny-Five sets these four as the display starts.
    declare readonly board: Board;
    declare readonly io: Board["io"];
    declare readonly id: string | number;
    declare readonly custom: Record<string, unknown>;

    readonly [STATE] = this[CONTEXT].state;
    readonly #device = this[STATE].device;
    readonly #alerts = new Alerts(this[STATE].stack, (picture) => new PageClass(this[STATE], picture));
    readonly module = this.#device.config.module.name;

    get characters(): Record<string, number> {
      return this[STATE].stack.own.grid.icons.codes;
    }

    createPage(): OwnPage {
      return new PageClass(this[STATE], this[STATE].stack.create("page"));
    }

    alert(text: unknown, options: AlertOptions = {}): OwnPage {
      return this.#alerts.show(text, options);
    }

    on(...args: unknown[]): this {
      if (typeof args[0] === "string" && typeof args[1] === "function") {
        throw new TypeError(
          `A display has no ${quote(args[0])} event: on() turns it on. It takes calls straight after new, and ` +
            "await lcd.flush() waits for the screen.",
        );
      }
      return this.#setVisible(true);
    }

    off(): this {
      return this.#setVisible(false);
    }

    contrast(level: number): this {
      setContrast(this[STATE], level);
      this.#device.changed();
      return this;
    }

    backlight(level: number | boolean = true): this {
      setBacklight(this.#device, level);
      this.#device.changed();
      return this;
    }

    noBacklight(): this {
      return this.backlight(false);
    }

    flush(): Promise<void> {
      return this.#device.flush();
    }

    refresh(): this {
      this.#device.refresh();
      return this;
    }

    selfTest(): Promise<SelfTestResult> {
      return this.#device.selfTest();
    }

    close(): Promise<void> {
      this[STATE].stack.close();
      return this.#device.close();
    }

    #setVisible(visible: boolean): this {
      this[STATE].wanted.visible = visible;
      this.#device.changed();
      return this;
    }
  };
}

/** Puts a new display on its board. This is the last step of its constructor. */
export function start(display: Display): void {
  const { device, stack } = display[STATE];
  device.start(display);
  keepLastPicture(display[STATE]);
  stack.own.grid.icons.onUndeclared = (name) => {
    const hint = `:${name}: shows as text. To show the icon, call lcd.useChar("${name}") first.`;
    // Later, since a listener may draw, and this text is not finished.
    queueMicrotask(() => device.warnOnce(hint, "useChar"));
  };
}
