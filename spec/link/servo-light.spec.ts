import five from "johnny-five";
import { bench } from "../support/bench";

const pins = [2, 4, 7, 8, 12, 13];

test.each([
  [9, 1, [expect.stringContaining("Beside a servo, use pin 5 or 6")]],
  [6, 0.25, []],
])(
  "beside a servo, a backlight on pin %i that is asked for 64 shines at %d",
  async (backlight, level, told) => {
    const { lcd, glass, board, warnings } = await bench("WH1602B", { pins, backlight });
    await lcd.backlight(64).flush();
    expect(glass.backlight).toBeCloseTo(0.25, 1);
    new five.Servo({ board, pin: 3 });
    await lcd.backlight(64).flush();
    expect(glass.backlight).toBeCloseTo(level, 1);
    expect(warnings).toEqual(told);
  },
);
