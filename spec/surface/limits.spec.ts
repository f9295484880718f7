/** A list has the limits that a file has. Reading any of these through would take seconds, or all memory. */
import { bench } from "../support/bench";

const square = (side) => Array(side).fill("#".repeat(side));
const IMAGE = { width: 1000, height: 1000, data: new Uint8Array(4_000_000) };

test.each([
  [
    "4,000 bitmaps of 1000x1000",
    (lcd) => lcd.play(0, 0, Array(4000).fill(square(1000))),
    /4000000000 dots.*80 million/,
  ],
  ["4,000 images of 1000x1000", (lcd) => lcd.play(0, 0, Array(4000).fill(IMAGE)), /80 million/],
  ["a million frames", (lcd) => lcd.play(0, 0, Array(1_000_000).fill(["#"])), /1000000 frames.*5,000/],
  ["a frame of 100,000 by 100,000", (lcd) => lcd.play(0, 0, [square(100_000)]), /80 million/],
  [
    "a bitmap of 100,000 by 100,000",
    (lcd) => lcd.drawBitmap(0, 0, square(100_000)),
    /10000000000 dots.*80 million/,
  ],
  ["a bitmap as one string", (lcd) => lcd.drawBitmap(0, 0, "#\n".repeat(50_000_000)), /80 million/],
  ["a list of a billion holes", (lcd) => lcd.drawBitmap(0, 0, Array(1e9)), /80 million/],
])("%s is refused, and changes nothing", async (_, draw, message) => {
  const { lcd, glass } = await bench("WG16032A");
  lcd.drawPixel(1, 0);
  expect(() => draw(lcd)).toThrow(message);
  await lcd.flush();
  expect(glass).toShowDots(".#");
});

test("5,000 frames play", async () => {
  const { lcd, glass } = await bench("WG16032A");
  lcd.play(0, 0, Array(5000).fill(["#.#"]));
  await lcd.flush();
  expect(glass).toShowDots("#.#");
});
