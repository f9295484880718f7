import { five } from "../../board/five";
import { type Color, colourOf, setColour } from "../backlight";
import { asDisplay, type Display } from "../display";
import type { Page } from "../page";
import { type Class, CONTEXT, onPicture } from "../surface";
import type { CellSurface } from "./surface";

/** What `CharLCD` and `LCD` have, beside what every display has. */
export interface CharDisplay<OwnPage extends Page> extends Display<OwnPage> {
  /**
   * The same as `on()`, by Arduino's name.
   * @group Johnny-Five
   * @example lcd.display()
   */
  display(): this;

  /**
   * The same as `off()`, by Arduino's name.
   * @group Johnny-Five
   * @example lcd.noDisplay()
   */
  noDisplay(): this;

  /**
   * Sets the colour of an RGB backlight. Give red, green and blue, each from 0 to 255, or a colour such as `"orange"`.
   * @group Light
   * @example lcd.bgColor("orange")
   */
  bgColor(red: number, green: number, blue: number): this;
  /** The colour can also be written as `"#ff8000"`. */
  bgColor(color: Color): this;

  /**
   * Carries out one of the instructions in the controller's datasheet, such as 0x01 for Clear. It acts on the display's
   * own picture, and not on a page.
   *
   * What it does is still there after `refresh()`. `CharLCD` refuses a Function Set that differs from the
   * display's own, and `LCD` ignores every one.
   * @group Controller
   * @example lcd.command(0x18)
   */
  command(byte: number): this;
  /** Johnny-Five's form has a `mode` first. If that is 0x40 or 1, the byte is data and not an instruction. With `LCD`, that works only on I2C. */
  command(mode: number, byte: number): this;

  /**
   * Puts `bits` on the data wires, and pulses E once, as Johnny-Five's `send` does. With four data wires, that is half
   * a byte.
   *
   * With two numbers it is the same as `command(mode, byte)`. With `LCD` on a Grove LCD, it sends a character.
   * @group Johnny-Five
   * @example lcd.send(0x1).send(0x8)
   */
  send(bits: number, byte?: number): this;

  /**
   * Calls your function with RS high, as Johnny-Five's `hilo` does. Inside it, `command()` and `send()` write data.
   * @group Johnny-Five
   * @example lcd.hilo(() => lcd.command(0x41))
   */
  hilo(callback: (this: this) => void): void;
}

export interface CharStatics {
  /** Johnny-Five's name for the backlight's `polarity: "positive"`. */
  readonly POSITIVE: 0;
  /** Johnny-Five's name for the backlight's `polarity: "negative"`. */
  readonly NEGATIVE: 1;
  /** Johnny-Five's icons, as `five.LCD.Characters` has them. */
  readonly Characters: { DEFAULT: Record<string, number[]> };
}

/** Extends a class that draws on cells with what every character display has. */
export function asCharDisplay<Base extends Class<CellSurface>, OwnPage extends Page>(
  Surface: Base,
  PageClass: Class<OwnPage>,
): Base & Class<CharDisplay<OwnPage>> & CharStatics {
  return class extends asDisplay(Surface, PageClass) implements CharDisplay<OwnPage> {
    static readonly POSITIVE = 0;
    static readonly NEGATIVE = 1;

    static get Characters() {
      return five().LCD.Characters;
    }

    readonly #raw = this[CONTEXT].raw;

    display(): this {
      return this.on();
    }

    noDisplay(): this {
      return this.off();
    }

    bgColor(...colour: unknown[]): this {
      const { device, lenient } = this[CONTEXT].state;
      setColour(device, colourOf(colour, lenient));
      device.changed();
      return this;
    }

    command(first: number, second?: number): this {
      return onPicture(this, () => this.#raw.byte(second ?? first, second === undefined ? 0 : first));
    }

    send(bits: number, byte?: number): this {
      return byte === undefined ? onPicture(this, () => this.#raw.strobe(bits)) : this.command(bits, byte);
    }

    hilo(callback: (this: this) => void): void {
      this.#raw.asData(() => callback.call(this));
    }
  };
}
