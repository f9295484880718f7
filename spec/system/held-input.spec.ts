import { readFileSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { PNG } from "pngjs";
import { WebSocket } from "ws";
import { pageOf, record } from "./browser";
import { simulateOnTheWeb as simulate, sketchFile, sketchOf, until } from "./processes";

const COUNTER = `let count = 0;
  lcd.print("up 0");
  new five.Button(2)
    .on("press", () => lcd.printLine(0, "down " + ++count))
    .on("release", () => lcd.printLine(0, "up " + count));`;
const WITH_A_KNOB = `${COUNTER} new five.Sensor("A1").on("change", (value) => lcd.printLine(1, value));`;

const buttonOn = (page) => page.getByRole("button", { name: "Button 2" });

async function holdDown(page) {
  await buttonOn(page).hover();
  await page.mouse.down();
}

test("a tab that goes lets go of its own button", async () => {
  const { page, url, shows } = await pageOf(simulate(sketchFile(sketchOf(COUNTER))));
  for (const [i, leave] of ["close", "reload"].entries()) {
    const tab = await page.context().newPage();
    await tab.goto(url);
    await holdDown(tab);
    await shows(new RegExp(`^down ${i + 1} `));
    await tab[leave]();
    await shows(new RegExp(`^up ${i + 1} `));
  }
  await buttonOn(page).click({ modifiers: ["Control"] });
  await shows(/^down 3 /);
  await page.context().pages().at(-1).close();
  await sleep(500);
  expect(await page.locator("canvas").getAttribute("aria-label")).toMatch(/^down 3 /);
});

test("a button that two tabs hold stays down until both have gone", async () => {
  const { page, url, shows } = await pageOf(simulate(sketchFile(sketchOf(WITH_A_KNOB))));
  const tabs = [await page.context().newPage(), await page.context().newPage()];
  for (const tab of tabs) {
    await tab.goto(url);
    await buttonOn(tab).click({ modifiers: ["Control"] });
  }
  await shows(/^down 1 /);
  await tabs[1].close();
  const firstRows = await record(page, () => document.querySelector("canvas").ariaLabel.slice(0, 6));
  await until(async () => (await firstRows()).at(-1)?.ms > 600);
  expect((await firstRows()).map(({ value }) => value)).toEqual(["down 1"]);
  await tabs[0].close();
  await shows(/^up 1 /);
});

test("a typed value is the field's alone, and one out of range changes nothing", async () => {
  const { page, shows } = await pageOf(simulate(sketchFile(sketchOf(WITH_A_KNOB))));
  const field = page.getByRole("spinbutton", { name: "Sensor A1" });
  await field.click();
  // Outside a field, 1 presses the button.
  await page.keyboard.type("111\n");
  await shows(/^up 0 +\n111 /);
  await field.click();
  await page.keyboard.type("2000\n");
  expect(await field.evaluate(({ validationMessage }) => validationMessage)).toContain("1023");
  await page.keyboard.press("Escape");
  await page.keyboard.type("1+");
  await shows(/^up 1 +\n143 /);
  await until(async () => (await field.inputValue()) === "143");
});

test("eight tabs all load, and each one's click arrives at once", async () => {
  const { page, url, shows } = await pageOf(simulate(sketchFile(sketchOf(COUNTER))));
  for (let count = 1; count < 8; count++) {
    const tab = await page.context().newPage();
    await tab.goto(url);
    await buttonOn(tab).click();
    await shows(new RegExp(`^up ${count} `));
  }
});

test("a Ctrl-clicked button stays down past a slider, and its first click after a restart counts", async () => {
  const file = sketchFile(sketchOf(`${COUNTER} new five.Joystick({ pins: ["A1", "A2"] });`));
  const { page, shows } = await pageOf(simulate(file, "--watch"));
  await buttonOn(page).click({ modifiers: ["Control"] });
  await shows(/^down 1 /);
  const firstRows = await record(page, () => document.querySelector("canvas").ariaLabel.slice(0, 6));
  await page.getByRole("slider").first().click();
  await until(async () => (await firstRows()).at(-1)?.ms > 600);
  expect((await firstRows()).map(({ value }) => value)).toEqual(["down 1"]);
  await buttonOn(page).click();
  await shows(/^up 1 /);

  await buttonOn(page).click({ modifiers: ["Control"] });
  await shows(/^down 2 /);
  writeFileSync(file, sketchOf(COUNTER));
  await shows(/^up 0 /);
  await buttonOn(page).click();
  await shows(/^up 1 /);
});

test("an encoder's button comes up when Tab takes the focus away", async () => {
  const { page, tells } = await pageOf(simulate("examples/menu-encoder.js"));
  await page.locator("wokwi-ky-040 g[tabindex]").focus();
  await page.keyboard.down("Space");
  await tells("select 4", /^pressed$/);
  await page.keyboard.press("Tab");
  await tells("select 4", /^released$/);
});

test("a slider loses no step, has buttons, and leaves the arrows to the keypad unless Tab reached it", async () => {
  const body = `${WITH_A_KNOB} const keypad = new (require("johnny-five-winstar").KeypadShield)();
    keypad.on("press", (key) => lcd.printLine(0, key));`;
  const { page, shows } = await pageOf(simulate(sketchFile(sketchOf(body))));
  const slider = page.getByRole("slider");
  await slider.fill("0");
  await shows(/\n0 /);
  await page.evaluate(() => {
    for (let i = 0; i < 32; i++)
      document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "+", repeat: i > 0 }));
  });
  await shows(/\n1023 /);
  await page.getByRole("button", { name: "less" }).dblclick();
  await page.getByRole("button", { name: "more" }).click();
  await shows(/\n991 /);
  await until(async () => (await slider.inputValue()) === "991");
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("ArrowLeft");
  await shows(/^up 0 +\n990 /);
  await slider.click();
  await page.keyboard.press("ArrowLeft");
  await shows(/^left /);
});

test("Save gives the picture as a PNG file", async () => {
  const { page, shows } = await pageOf(simulate(sketchFile(sketchOf('lcd.print("L");'))));
  await shows(/^L /);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Save" }).click(),
  ]);
  const { width, data } = PNG.sync.read(readFileSync(await download.path()));
  const pixel = (dots) => Math.floor(((dots + 5.4) * width) / 105);
  const isDark = (x, y) => data[(pixel(y) * width + pixel(x)) * 4 + 1] < 100;
  expect(download.suggestedFilename()).toMatch(/^WH1602.*\.png$/);
  expect([isDark(0, 0), isDark(4, 6), isDark(4, 0)]).toEqual([true, true, false]);
});

test("the socket is only for the page itself, and for small input", async () => {
  const [url] = await simulate(sketchFile(sketchOf(COUNTER))).says(/http:\S+/);
  const { origin } = new URL(url);
  const outcome = (headers, path = "socket") =>
    new Promise((resolve) => {
      const socket = new WebSocket(url + path, { headers });
      socket.on("open", () => ["{", "null", " ".repeat(1025)].forEach((message) => socket.send(message)));
      socket.on("error", ({ message }) => resolve(Number(message.slice(-3)))).on("close", resolve);
    });
  expect([
    await outcome({}),
    await outcome({ origin: "http://other.test" }),
    await outcome({ origin: "http://other.test", host: "other.test" }),
    await outcome({ origin }, "events"),
    await outcome({ origin }),
  ]).toEqual([403, 403, 403, 400, 1009]);
});
