import type { DisplayState } from "../displays/state";
import type { Picture } from "../surface/pictures/picture";
import type { MenuOptions } from "./options";
import { type Frame, View } from "./view";

/** The page on which a menu draws, over the display's own picture and the sketch's pages. */
export class MenuPage {
  readonly #state: DisplayState;
  readonly #highlight: MenuOptions["highlight"];
  readonly #picture: Picture;
  readonly #view: View;
  #last: Frame | undefined;
  /** Only the board's answer tells whether it has WinstarFirmata. */
  readonly #onSetUp = () => this.#last && this.#picture.isShown && this.show(this.#last);

  constructor(state: DisplayState, highlight: MenuOptions["highlight"]) {
    this.#state = state;
    this.#highlight = highlight;
    this.#picture = state.stack.create("menu");
    this.#view = new View(this.#picture.grid);
    state.device.scheduler?.onSetUp.add(this.#onSetUp);
  }

  /** How many rows the glass has in each size of lettering. */
  get rows(): { usual: number; tall?: number } {
    const { rows, dots } = this.#picture.grid;
    return { usual: rows, tall: dots && Math.floor(rows / 2) };
  }

  show(frame: Omit<Frame, "inverts">): void {
    this.#last = { ...frame, inverts: this.#inverts() };
    this.#view.draw(this.#last);
    if (!this.#picture.isShown) this.#picture.show();
    this.#picture.changed();
  }

  hide(): void {
    this.#picture.hide();
  }

  /** What shows, stays. With `leavesRows` it becomes the display's own picture, which the sketch can draw over. */
  close(leavesRows: boolean): void {
    const { stack, device } = this.#state;
    const { own } = stack;
    device.scheduler?.onSetUp.delete(this.#onSetUp);
    if (!leavesRows) return;
    if (this.#last && this.#picture.isShown) {
      own.clear();
      new View(own.grid).draw(this.#last);
    }
    this.#picture.close();
  }

  /** A step inverts two whole rows, which only WinstarFirmata sends quickly. */
  #inverts(): boolean {
    const { module, hardware } = this.#state.device;
    if (this.#highlight) return this.#highlight === "invert";
    return module.startsWith("WG16032A") || hardware.bus.found === true;
  }
}
