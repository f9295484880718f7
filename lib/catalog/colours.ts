import type { Module } from "./display-config";

export type Rgb = readonly [red: number, green: number, blue: number];

export interface Colours {
  /** The glass where no dot is. */
  paper: Rgb;
  /** A dot that is on. */
  ink: Rgb;
}

const WHITE: Rgb = [238, 244, 250];
const GREEN: Rgb = [96, 220, 110];
const AMBER: Rgb = [255, 184, 48];
const RED: Rgb = [250, 78, 62];
const BLUE: Rgb = [110, 160, 255];
const DAYLIGHT: Rgb = [168, 176, 160];

/** By the part number's backlight letter. N, no backlight, is left out. */
const LIGHTS: Record<string, Rgb | undefined> = {
  Y: [178, 214, 44],
  T: WHITE,
  W: WHITE,
  F: WHITE,
  S: WHITE,
  C: WHITE,
  A: AMBER,
  O: [255, 142, 40],
  R: RED,
  G: GREEN,
  D: GREEN,
  B: [90, 214, 200],
  P: BLUE,
};

/** By an OLED's letter for its dots. Any other is yellow. */
const OLED_DOTS: Record<string, Rgb | undefined> = { W: WHITE, G: GREEN, A: AMBER, R: RED, B: BLUE };

const BLACK: Rgb = [16, 16, 20];

/** Negative glass is dark, and its dots let the light through. */
const NEGATIVE_GLASS: Record<string, Rgb | undefined> = {
  M: [28, 62, 214],
  N: BLACK,
  T: BLACK,
  L: BLACK,
  V: BLACK,
};

export function hasLightDots(module: Module): boolean {
  return module.oled || module.glass in NEGATIVE_GLASS;
}

/** How a module looks with its backlight at `light`, from 0 to 1: one level, or red, green and blue. */
export function coloursOf(module: Module, light: readonly number[]): Colours {
  if (module.oled) return { paper: BLACK, ink: OLED_DOTS[module.backlight] ?? [255, 226, 64] };
  const level = Math.max(...light);
  const lamp = light.length === 3 ? hueOf(light, level) : LIGHTS[module.backlight];
  const dark = NEGATIVE_GLASS[module.glass];
  if (dark) {
    const glow = lamp ? level : 0;
    return { paper: mix([8, 12, 40], dark, glow), ink: mix([44, 54, 96], lamp ?? WHITE, glow) };
  }
  const unlit: Rgb = module.glass === "Y" && light.length === 1 ? [122, 140, 62] : DAYLIGHT;
  return { paper: mix(unlit, lamp ?? unlit, level), ink: [22, 32, 30] };
}

/** The colour at full brightness, paled by the daylight that the glass reflects. */
function hueOf(light: readonly number[], level: number): Rgb {
  const channel = (i: number) => Math.round(56 + (level > 0 ? (light[i] / level) * 194 : 0));
  return [channel(0), channel(1), channel(2)];
}

export function mix(from: Rgb, to: Rgb, share: number): Rgb {
  const channel = (i: number) => Math.round(from[i] + (to[i] - from[i]) * share);
  return [channel(0), channel(1), channel(2)];
}
