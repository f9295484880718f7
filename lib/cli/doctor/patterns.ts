import { CharLCD, connect, type GraphicLCD } from "../../api";
import type { GraphicConfig } from "../../catalog/display-config";
import { graphicControllerNamed } from "../../controllers";
import { STATE } from "../../displays/state";
import { simulationOf, type VirtualModule } from "../../simulator";
import { disconnectDisplay } from "../connected-display";
import { type AnyLcd, makeDisplay, type DisplaySetup } from "../display-flags";

/** For the top of a graphic test pattern, the widest first. */
const WORDS = ["LEFT    MIDDLE     RIGHT", "LEFT  MIDDLE  RIGHT", "LEFT RIGHT", "L    R"];

const STRIPES = "three blocks of even stripes: thin, middle and thick";

/** On a glass with no room for two rows, the stripes start here, beside the words. */
const LOW = { height: 16, stripesAt: 52 };

/** Fills the glass, and says what it should then show. */
export function drawTestPattern(lcd: AnyLcd): string {
  if (lcd instanceof CharLCD) {
    for (let row = 0; row < lcd.rows; row++)
      lcd.printLine(row, `Row ${row + 1} abcdefghijklmnopqrstuvwxyz01234567`);
    return `"Row 1 ab…"${lcd.rows > 1 ? ", and the same with its own number on every row" : ""}`;
  }
  const cols = lcd.height <= LOW.height ? 8 : lcd.cols - 2;
  const words = WORDS.find(({ length }) => length <= cols) ?? "";
  drawFramed(lcd, words);
  return `A whole frame round ${words.replace(/ +/g, ", ")} and ${STRIPES}`;
}

/** Such a display with no fault, on a simulated board of its own, with the test pattern on it. */
export async function healthyGlass<Seen>(
  setup: DisplaySetup,
  look: (glass: VirtualModule) => Seen,
): Promise<Seen> {
  const board = await connect({
    simulate: { firmware: "winstar" },
    repl: false,
    debug: false,
    sigint: false,
  });
  const lcd = makeDisplay(board, setup);
  drawTestPattern(lcd);
  await lcd.flush();
  const seen = look(simulationOf(board).moduleOf(lcd));
  await disconnectDisplay({ board, lcd });
  return seen;
}

/** No two bits run alike through these letters, so any swap spoils them. */
export function drawTry(lcd: AnyLcd, number: number): void {
  if (lcd instanceof CharLCD) lcd.clear().print(`${number} Hello`);
  else drawFramed(lcd, `${number} Hello`);
}

/** What `drawTry` draws, in words. */
export function tryInWords(lcd: AnyLcd): string {
  return `a number and "Hello"${lcd instanceof CharLCD ? "" : `, with ${STRIPES}`}`;
}

/**
 * Each data wire carries one dot in eight. The stripes run along those dots and are 1, 2 and 4 wide, so any two wires
 * differ in one of the blocks, and a swap makes its stripes uneven from end to end.
 */
function drawFramed(lcd: GraphicLCD, words: string): void {
  const { width, height } = lcd;
  const [left, top] = height <= LOW.height ? [LOW.stripesAt, 2] : [4, 16];
  const wordsAt = height <= LOW.height ? left / 2 : width / 2;
  lcd.clear().drawRect(0, 0, width, height).drawText(wordsAt, 5, words, { align: "center" });

  const { module } = lcd[STATE].device.config as GraphicConfig;
  const bytesLieAcross = graphicControllerNamed(module.controller).tile.height === 1;
  const block = Math.floor((width - left) / 3);
  for (const [i, size] of [1, 2, 4].entries()) {
    for (let x = left + i * block; x < left + (i + 1) * block - 4; x++)
      for (let y = top; y < height - 2; y++) if (!((bytesLieAcross ? x : y) & size)) lcd.drawPixel(x, y);
  }
}
