import type { Module } from "./part-number";

export type Rgb = readonly [red: number, green: number, blue: number];

export interface Colours {
  /** The glass where no dot is. */
  paper: Rgb;
  /** A dot that is on. */
  ink: Rgb;
}

const WHITE: Rgb = [238, 244, 250];
const GREEN: Rgb = [96, 220, 110];
const DAYLIGHT: Rgb = [168, 176, 160];

/** By the part number's backlight letter. N, no backlight, is left out. */
const LIGHTS: Record<string, Rgb | undefined> = {
  Y: [178, 214, 44],
  T: WHITE,
  W: WHITE,
  F: WHITE,
  A: [255, 184, 48],
  O: [255, 142, 40],
  R: [250, 78, 62],
  G: GREEN,
  D: GREEN,
  B: [90, 214, 200],
  P: [110, 160, 255],
};

/** Negative glass is dark, and its dots let the light through. */
const NEGATIVE_GLASS: Record<string, Rgb | undefined> = {
  M: [28, 62, 214],
  N: [16, 16, 20],
  T: [16, 16, 20],
};

/** How a module looks with its backlight at `light`, from 0 to 1. */
export function coloursOf(module: Module, light: number): Colours {
  const lamp = LIGHTS[module.backlight];
  const dark = NEGATIVE_GLASS[module.glass];
  if (dark) {
    const glow = lamp ? light : 0;
    return { paper: mix([8, 12, 40], dark, glow), ink: mix([44, 54, 96], lamp ?? WHITE, glow) };
  }
  const unlit: Rgb = module.glass === "Y" ? [122, 140, 62] : DAYLIGHT;
  return { paper: mix(unlit, lamp ?? unlit, light), ink: [22, 32, 30] };
}

export function mix(from: Rgb, to: Rgb, share: number): Rgb {
  const channel = (i: number) => Math.round(from[i] + (to[i] - from[i]) * share);
  return [channel(0), channel(1), channel(2)];
}
