import * as api from "./api";
import { useFive } from "./board/five";

/** The Johnny-Five convention: `const { CharLCD } = require("johnny-five-winstar")(five);` */
function winstar(five: object): typeof api {
  useFive(five);
  return api;
}

// A CommonJS module that is itself a function can carry names and types only as a namespace.
// eslint-disable-next-line @typescript-eslint/no-namespace
namespace winstar {
  export import CharLCD = api.CharLCD;
  export import GraphicLCD160x32 = api.GraphicLCD160x32;
  export import connect = api.connect;
  export import loadFont = api.loadFont;
  export import loadImage = api.loadImage;

  export type Align = api.Align;
  export type AlignOptions = api.AlignOptions;
  export type BacklightOptions = api.BacklightOptions;
  export type BigDigitsOptions = api.BigDigitsOptions;
  export type CharLCDOptions = api.CharLCDOptions;
  export type CharPins = api.CharPins;
  export type CharShape = api.CharShape;
  export type CharStatus = api.CharStatus;
  export type Chip = api.Chip;
  export type ChipLayout = api.ChipLayout;
  export type ChipStatus = api.ChipStatus;
  export type ConnectOptions = api.ConnectOptions;
  export type Display = api.Display;
  export type DisplayOptions = api.DisplayOptions;
  export type FieldOptions = api.FieldOptions;
  export type Font = api.Font;
  export type GraphicLCD160x32Options = api.GraphicLCD160x32Options;
  export type GraphicPins = api.GraphicPins;
  export type Image = api.Image;
  export type ImageOptions = api.ImageOptions;
  export type Ink = api.Ink;
  export type MarqueeOptions = api.MarqueeOptions;
  export type Pin = api.Pin;
  export type Plot = api.Plot;
  export type PrintOptions = api.PrintOptions;
  export type RangeOptions = api.RangeOptions;
  export type RomName = api.RomName;
  export type SelfTestResult = api.SelfTestResult;
  export type TextOptions = api.TextOptions;
  export type TextSize = api.TextSize;
  export type WrapOptions = api.WrapOptions;
}

export = winstar;
