import type { Picture } from "../surface/pictures/picture";
import type { CallbackRunner } from "./callback-runner";

/** The display's own picture, as a menu uses it: home screens draw there, and so may an action while it runs. */
export class HomeScreen {
  /** A running action has drawn, so the menu's page stays aside. A key ends that. */
  showsAction = false;
  /** The sketch has drawn in this very turn of the event loop, and after the menu. It expects to see that. */
  justDrawn = false;
  readonly #homes: readonly (() => unknown)[];
  readonly #own: Picture;
  readonly #callbacks: CallbackRunner;
  #index = 0;
  #drawingHome = false;
  #actionDrew = false;

  constructor(homes: readonly (() => unknown)[], own: Picture, callbacks: CallbackRunner) {
    this.#homes = homes;
    this.#own = own;
    this.#callbacks = callbacks;
  }

  /** How many home screens there are. */
  get homes(): number {
    return this.#homes.length;
  }

  start(): void {
    if (this.homes > 0) this.#clear();
  }

  drawHome(): void {
    if (this.homes === 0 || !this.#callbacks.mayAsk) return;
    this.#own.grid.moveTo(0, 0);
    this.#drawingHome = true;
    this.#callbacks.tell(this.homes > 1 ? `home[${this.#index}]()` : "home()", this.#homes[this.#index]);
    this.#drawingHome = false;
  }

  turn(by: number): void {
    const { homes } = this;
    this.#index = (((this.#index + by) % homes) + homes) % homes;
    this.#clear();
  }

  /** Told of each drawing call on the picture. */
  drawn(): void {
    if (this.#drawingHome) return;
    if (!this.justDrawn) void Promise.resolve().then(() => (this.justDrawn = false));
    this.justDrawn = true;
    if (this.#callbacks.busy) this.showsAction = this.#actionDrew = true;
  }

  /** An action starts to print at the top left, wherever a home screen has left the cursor. */
  beforeAction(): void {
    if (this.homes > 0 && !this.#callbacks.busy) this.#own.grid.moveTo(0, 0);
  }

  /** What the actions drew goes with the last of them. With no home, only what `stoodIn` for the menu does. */
  afterAction(stoodIn: boolean): void {
    if (this.#callbacks.busy) return;
    if (this.#actionDrew && (this.homes > 0 || stoodIn)) this.#clear();
    this.showsAction = this.#actionDrew = false;
  }

  /** A home screen draws only its own cells, so what was there before it would stay. */
  #clear(): void {
    this.#own.clear();
    this.#own.effects.changed();
  }
}
