/** Everything that the package exports by name. */
export { CharLCD } from "./char/char-lcd";
export { connect } from "./connect";
export { loadFont, loadImage } from "./drawing/files";
export { GraphicLCD160x32 } from "./graphic/graphic-lcd";

export type { Pin } from "./board/pin-names";
export type { CharLCDOptions, CharPins } from "./char/options";
export type { CharStatus } from "./char/reads";
export type { ConnectOptions } from "./connect";
export type { SelfTestResult } from "./display/diagnosis";
export type { Display, PrintOptions } from "./display/display";
export type { BacklightOptions, DisplayOptions } from "./display/options";
export type { Ink } from "./drawing/bitmap";
export type { Plot } from "./drawing/charts";
export type { Font } from "./drawing/font";
export type { Image, ImageOptions } from "./drawing/image";
export type { RangeOptions } from "./drawing/range";
export type { TextOptions, TextSize } from "./drawing/typeset";
export type { GraphicLCD160x32Options, GraphicPins } from "./graphic/options";
export type { ChipStatus } from "./graphic/reads";
export type { Chip, ChipLayout } from "./modules/chip-layouts";
export type { RomName } from "./modules/part-number";
export type { CharShape } from "./text/dots";
export type { Align } from "./text/layout";
export type { BigDigitsOptions } from "./widgets/big-digits";
export type { FieldOptions } from "./widgets/field";
export type { AlignOptions, WrapOptions } from "./widgets/lines";
export type { MarqueeOptions } from "./widgets/marquee";
