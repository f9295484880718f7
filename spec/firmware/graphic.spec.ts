import { noise } from "../../scripts/bench/trial";
import { bench, GRAPHIC, wantedDots } from "../support/bench";

const SCATTERED = {
  a0: "A5",
  cs1: 13,
  cs2: 2,
  en: 7,
  cl: 6,
  rw: 4,
  rst: "A2",
  data: [3, 8, "A0", 5, 12, 17, 9, 10],
};

test.each([
  ["the recommended wiring", { pins: GRAPHIC }],
  ["scattered pins, with R/W and RST", { pins: SCATTERED }],
  ["two chips of 80", { layout: "80+80" }],
])("random pictures show dot for dot on %s", async (_, options) => {
  const { lcd, glass } = await bench("WG16032A", options, { firmware: true });
  for (const seed of [1, 2]) {
    await lcd.drawImage(0, 0, noise(seed)).flush();
    expect(glass).toShowDots(wantedDots(lcd));
    await lcd.scroll(5).fillCircle(61, 16, 9, "invert").flush();
    expect(glass).toShowDots(wantedDots(lcd));
  }
});

test("the chips are read back, and pass their self-test", async () => {
  const { lcd, glass } = await bench("WG16032A", { pins: SCATTERED }, { firmware: true });
  expect(await lcd.print("still here").selfTest()).toEqual({ ok: true, problems: [] });
  expect(glass).toShow(["still here"]);
});
