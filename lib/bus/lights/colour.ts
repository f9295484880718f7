/** Red, green and blue, each from 0 to 255. */
export type Colour = readonly [red: number, green: number, blue: number];

export const WHITE: Colour = [255, 255, 255];

/** The level of each channel, with the whole light at `level`. */
export function dimmed(colour: Colour, level: number): number[] {
  return colour.map((channel) => Math.ceil((channel * level) / 255));
}

/** For channels that cannot dim. Those above half of the strongest are on, so that a dark colour keeps its hue. */
export function onOrOff(colour: Colour, level: number): boolean[] {
  return colour.map((channel) => level > 0 && channel > Math.max(...colour) / 2);
}
