import { pageOf, record } from "./browser";
import { CLI, sketchFile, start, until } from "./processes";

const simulate = (sketch) => start(process.execPath, [CLI, "simulate", sketch, "--web-port", "0"]);

test("the rover is driven on the live page by its sliders", async () => {
  const { page, shows, tells, reads, errors } = await pageOf(simulate("examples/rover.js"));
  const slide = (name, value) => page.getByRole("slider", { name }).fill(String(value));
  const setOff = async () => {
    await page.getByRole("button", { name: "select 9" }).click();
    await shows(/^>Drive +off/);
    await page.getByRole("button", { name: "select 9" }).click();
    await shows(/^Driving at 60%/);
    for (const wheel of ["left", "right"]) await tells(wheel, /^↻ 60%$/);
  };
  await shows(/^Parked +\nAhead (9\d|10\d) cm +\nMotors 2[1-3]/);
  await reads(
    "#warnings",
    /^On a real board, the HC-SR04 needs PingFirmata[^.]*\.This firmware has no timeout/,
  );
  await setOff();
  await slide("HC-SR04 7", 35);
  await shows(/^Driving at 60% +\nAhead 35 cm/);
  await tells("HC-SR04 7", /^35 cm$/);
  await page.screenshot({ path: "build/screenshots/rover.png" });

  // An alert does not wait for the test to look.
  const pictures = await record(page, () => document.querySelector("canvas").ariaLabel);
  const hasShown = (pattern) =>
    until(async () => (await pictures()).some(({ value }) => pattern.test(value)));
  await page.getByRole("spinbutton", { name: "HC-SR04 7" }).click();
  await page.keyboard.type("12\n");
  await hasShown(/^ +\n +Wall at 12 cm +\n/);
  for (const wheel of ["left", "right"]) await tells(wheel, /^still$/);
  await shows(/^Parked +\nAhead 12 cm/);

  await slide("HC-SR04 7", 200);
  await shows(/Ahead 200 cm/);
  await setOff();
  await slide("TMP36 A0", 61);
  await hasShown(/Too hot: 61/);
  await tells("left", /^still$/);
  await reads("#status", /No timing faults/);
  expect(errors).toEqual([]);
});

test("each kind of sensor has a picture and its sliders, which fit on a phone", async () => {
  const sketch = sketchFile(`const five = require("johnny-five");
    const { CharLCD, connect } = require("johnny-five-winstar");
    connect().then(() => {
      const lcd = new CharLCD({ module: "WH1602", pins: [7, 8, 9, 10, 11, 12] });
      const air = new five.Multi({ controller: "BME280", freq: 250 });
      air.on("data", () => lcd.printLine(0, air.hygrometer.RH + " " + air.barometer.pressure));
      new five.Accelerometer({ controller: "MPU6050" });
      new five.Thermometer({ controller: "DS18B20", pin: 2 });
      new five.Thermometer({ controller: "GROVE", pin: "A0" });
      new five.Proximity("A1");
      new five.Proximity({ controller: "MB1000", pin: "A2" });
      new five.Light("A3");
      new five.Stepper({ stepsPerRev: 200, pins: [3, 4, 5, 6] }).cw().step(50, () => {});
    });`);
  const { page, shows, tells, errors } = await pageOf(simulate(sketch));
  await page.getByRole("slider", { name: "BME280 0x77 pressure" }).fill("95");
  await page.getByRole("slider", { name: "BME280 0x77 humidity" }).fill("70");
  const air = page.getByRole("group", { name: "BME280" });
  await air.getByRole("button", { name: "more" }).last().click();
  await shows(/^75 95 /);
  await until(async () => (await air.getByRole("spinbutton", { name: "humidity" }).inputValue()) === "75");
  await tells("Stepper", /^50 steps, 90°$/);
  expect(await page.locator(".part:has(svg)").count()).toBe(8);
  await page.screenshot({ path: "build/screenshots/sensors.png", fullPage: true });
  await page.setViewportSize({ width: 360, height: 700 });
  const [card, sliders] = await Promise.all([air, air.locator(".measures")].map((it) => it.boundingBox()));
  expect(sliders.width).toBeLessThan(card.width);
  await page.screenshot({ path: "build/screenshots/sensors on a phone.png", fullPage: true });
  expect([
    await page.locator("html").evaluate((root) => root.scrollWidth - root.clientWidth),
    errors,
  ]).toEqual([0, []]);
});
