import { bench } from "../support/bench";

test.each([
  ["PCF8574", 0x27],
  ["pcf8574t", 0x27],
  ["PCF8574A", 0x3f],
  ["PCF8574AT", 0x3f],
  ["LCD1602", 0x27],
  ["LCD2004", 0x27],
  ["LCM1602", 0x27],
  ["LCM1602IIC", 0x27],
  ["MJKDZ", 0x27],
])("%s shows text and switches its light", async (controller, address) => {
  const { lcd, glass, breadboard } = await bench("WH1602", { controller });
  await lcd.print("Привет").flush();
  expect([[...breadboard.i2cChips.keys()], glass.backlight]).toEqual([[address], 1]);
  await lcd.noBacklight().print("!").flush();
  expect(glass.backlight).toBe(0);
  expect(glass).toShow(["Привет!"]);
});

test("the address and the light's polarity can be given", async () => {
  const options = { controller: "MJKDZ", address: 0x20, backlight: { polarity: "positive" } };
  const { lcd, breadboard } = await bench("WH1602", options);
  await lcd.flush();
  expect(breadboard.i2cChips.get(0x20).read() >> 7).toBe(1);
});
