import { EventEmitter } from "node:events";
import { Effects } from "../widgets/effects";
import { type Layer, LAYERS, Picture, type TextGrid, type Viewer } from "./picture";

/** Only a sketch that makes a page for each reading shows so many at once. */
const MANY_PAGES = 100;

type StackEvents = Record<"drawn" | "shown" | "hidden", [picture: Picture]> & {
  /** A picture is told to hide, also if it is not shown. */
  hide: [picture: Picture];
  /** A key of the display's menu has been pressed. */
  key: [selects: boolean];
  /** Every picture has a new size, and is blank. */
  resized: [];
  closed: [];
};

/** A display's pictures, one over the other. It keeps no hidden one, so a sketch can simply drop those. */
export class Stack<G extends TextGrid = TextGrid> extends EventEmitter<StackEvents> {
  readonly viewer: Viewer;
  /** What moves on any of the pictures, hidden or not. */
  readonly effects = new Effects(() => this.viewer.changed());
  /** The display's own picture, which is always at the bottom. */
  readonly own: Picture<G>;
  /** From the bottom up. */
  shown: readonly Picture<G>[];
  readonly #blank: () => G;

  constructor(blank: () => G, viewer: Viewer) {
    super();
    this.viewer = viewer;
    this.#blank = blank;
    this.own = this.create("own");
    this.shown = [this.own];
  }

  get top(): Picture<G> {
    return this.shown[this.shown.length - 1];
  }

  /** A blank picture that is not shown. */
  create(layer: Layer): Picture<G> {
    return new Picture(this.#blank(), layer, this);
  }

  /** Puts a picture at the top of its layer. */
  raise(picture: Picture<G>): void {
    const height = ({ layer }: Picture<G>) => LAYERS.indexOf(layer);
    this.#arrange([...this.#without(picture), picture].sort((a, b) => height(a) - height(b)));
    this.emit("shown", picture);
    if (this.shown.length <= MANY_PAGES) return;
    picture.grid.warnOnce(
      `About ${MANY_PAGES} pages are shown, one over the other, and each takes memory. Call createPage() once and draw ` +
        "on that page again, or close() each page that you have done with. For a short message, use lcd.alert().",
    );
  }

  remove(picture: Picture<G>): void {
    this.emit("hide", picture);
    if (!picture.isShown) return;
    this.#arrange(this.#without(picture));
    this.emit("hidden", picture);
  }

  /** The grids have a new size, and are blank. What moved on them stops, and what can draw itself again is told. */
  resized(): void {
    this.effects.stopAll();
    this.emit("resized");
  }

  /** Stops all that moves, for good. The top picture stays where it is. */
  close(): void {
    this.effects.close();
    this.emit("closed");
  }

  #without(picture: Picture<G>): Picture<G>[] {
    return this.shown.filter((other) => other !== picture);
  }

  #arrange(shown: Picture<G>[]): void {
    const before = this.top;
    this.shown = shown;
    if (this.top !== before) this.viewer.changed();
  }
}
