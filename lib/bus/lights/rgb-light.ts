import type { Light } from "../bus";
import { dimmed, onOrOff, WHITE } from "./colour";
import type { Steps } from "../../link/steps";

/** A backlight that is three lights: red, green and blue. */
export class RgbLight implements Light {
  colour = WHITE;
  readonly #channels: readonly Light[];

  constructor(channels: readonly Light[]) {
    this.#channels = channels;
  }

  get dims(): boolean {
    return this.#channels.every((channel) => channel.dims);
  }

  *show(level: number): Steps {
    const [levels, lit] = [dimmed(this.colour, level), onOrOff(this.colour, level)];
    for (const [i, channel] of this.#channels.entries())
      yield* channel.show(channel.dims ? levels[i] : Number(lit[i]) * 255);
  }
}
