import { type Board, LCD } from "johnny-five";
import { CharLCD, GraphicLCD160x32 } from "../../lib/api";
import { RECOMMENDED_PINS } from "../../lib/catalog/headers";
import { fullScreen, noise } from "./trial";

interface Scene {
  /** Johnny-Five's own `LCD`, which sends every frame in full. */
  theirs?: boolean;
  /** Makes the display. Returns what draws a frame on it. */
  make: (board: Board) => (frame: number) => { flush?(): Promise<void> };
}

const PINS = [7, 8, 9, 10, 11, 12];

function text(lcd: LCD | CharLCD, frame: number): object {
  lcd.clear();
  fullScreen(frame).forEach((line, row) => {
    lcd.cursor(row, 0);
    lcd.print(line);
  });
  return lcd;
}

export const SCENES: Record<string, Scene> = {
  "20x4 of text, five.LCD": {
    theirs: true,
    make(board) {
      const lcd = new LCD({ board, rows: 4, cols: 20, pins: PINS });
      return (frame) => text(lcd, frame);
    },
  },
  "20x4 of text": {
    make(board) {
      const lcd = new CharLCD({ board, module: "WH2004A", pins: PINS });
      return (frame) => text(lcd, frame);
    },
  },
  "20x4, Cyrillic and a bar": {
    make(board) {
      const lcd = new CharLCD({ board, module: "WH2004A-YYH-CT#", pins: PINS });
      return (frame) =>
        lcd
          .clear()
          .print(fullScreen(frame).join(""))
          .printLine(0, `Привет ${frame}°C`)
          .bar(3, 0, 20, frame % 100);
    },
  },
  "160x32 of noise": {
    make(board) {
      const lcd = new GraphicLCD160x32({ board, pins: RECOMMENDED_PINS.graphic });
      const frames = [1, 2, 3].map((seed) => noise(seed));
      return (frame) => lcd.drawImage(0, 0, frames[frame % 3]);
    },
  },
};
