import { CharLCD } from "../../api";
import type { AnyLcd } from "../display-flags";

/** Fills the glass, and says what it should then show. */
export function drawTestPattern(lcd: AnyLcd): string {
  if (lcd instanceof CharLCD) {
    for (let row = 0; row < lcd.rows; row++)
      lcd.printLine(row, `Row ${row + 1} abcdefghijklmnopqrstuvwxyz01234567`);
    return `"Row 1 ab…"${lcd.rows > 1 ? ", and the same with its own number on every row" : ""}`;
  }
  lcd
    .clear()
    .drawRect(0, 0, 160, 32)
    .drawLine(4, 27, 155, 16)
    .drawText(80, 5, "LEFT    MIDDLE     RIGHT", { align: "center" });
  return "A whole frame round LEFT, MIDDLE, RIGHT and one unbroken sloping line";
}

/** No two bits run alike through these letters, or through the line's bytes, so any swap spoils the picture. */
export function drawTry(lcd: AnyLcd, number: number): void {
  lcd.clear().print(`${number} Hello`);
  if (!(lcd instanceof CharLCD)) lcd.drawLine(0, 8, 159, 31);
}

/** What `drawTry` draws, in words. */
export function tryInWords(lcd: AnyLcd): string {
  return `a number and "Hello"${lcd instanceof CharLCD ? "" : " above one unbroken sloping line"}`;
}
