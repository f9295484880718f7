/** Everything that the package exports by name. */
export { CharLCD } from "./displays/char/char-lcd";
export { LCD } from "./displays/five-lcd/lcd";
export { connect } from "./connect";
export { failsafe } from "./board/guard";
export { loadFont, loadImage } from "./surface/files";
export { GraphicLCD, GraphicLCD160x32 } from "./displays/graphic/graphic-lcd";
export { KeypadShield } from "./menu/inputs/keypad-shield";
export { Menu } from "./menu/menu";
export { RotaryEncoder } from "./menu/inputs/rotary-encoder";

export type { Pin } from "./board/pin-names";
export type { CharPage } from "./displays/char/surface";
export type { LCDPage } from "./displays/five-lcd/surface";
export type { LCDOptions } from "./displays/five-lcd/options";
export type { CharLCDOptions, CharPins, RgbBacklightOptions } from "./displays/char/options";
export type { CharStatus } from "./displays/char/reads";
export type { ConnectOptions } from "./connect";
export type { FailsafeOptions } from "./board/guard";
export type { Color } from "./displays/backlight";
export type { SelfTestResult } from "./displays/diagnosis";
export type { Display } from "./displays/display";
export type { BacklightOptions, DisplayOptions } from "./displays/options";
export type { Page } from "./displays/page";
export type { BitmapOptions, Ink } from "./surface/shapes/bitmap";
export type { Plot, PlotOptions } from "./surface/widgets/charts";
export type { FontFileOptions, ImageFileOptions } from "./surface/files/format";
export type { PlayOptions } from "./surface/pictures/animation";
export type { FontName } from "./surface/fonts/named";
export type { Font } from "./surface/fonts/font";
export type { Image, ImageOptions } from "./surface/shapes/image";
export type { RangeOptions, Reading } from "./surface/widgets/range";
export type { TextOptions, TextSize } from "./surface/text/typeset";
export type {
  GraphicBusPins,
  GraphicLCD160x32Options,
  GraphicLCDOptions,
  GraphicPins,
} from "./displays/graphic/options";
export type { GraphicPage } from "./displays/graphic/surface";
export type { ChipStatus } from "./displays/graphic/reads";
export type { MenuButtons, MenuInput } from "./menu/inputs";
export type { MenuItem } from "./menu/items";
export type { MenuValue } from "./menu/items/kind";
export type { KeypadKey, KeypadReadings } from "./menu/inputs/ladder";
export type { KeypadShieldOptions } from "./menu/inputs/keypad-shield";
export type { MenuEvents } from "./menu/menu";
export type { MenuOptions } from "./menu/options";
export type { RotaryEncoderOptions } from "./menu/inputs/rotary-encoder";
export type { Chip, ChipLayout } from "./catalog/chip-layouts";
export type { GraphicController } from "./controllers";
export type { RomName } from "./catalog/part-number";
export type { AlertOptions } from "./surface/pictures/alerts";
export type { Playback } from "./surface/pictures/player";
export type { PrintOptions } from "./displays/surface";
export type { CharShape } from "./surface/text/shape";
export type { Align } from "./surface/text/layout";
export type { BigDigitsOptions } from "./surface/widgets/big-digits";
export type { FieldOptions } from "./surface/widgets/field";
export type { AlignOptions, WrapOptions } from "./surface/widgets/lines";
export type { MarqueeOptions } from "./surface/widgets/marquee";
