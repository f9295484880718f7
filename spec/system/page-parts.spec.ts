import { renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pageOf } from "./browser";
import { simulateOnTheWeb as simulate, sketchFile, sketchOf, until } from "./processes";

const PHONE = { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true };

test.each([
  ["clicking", {}, (key) => key.click()],
  ["tapping on a phone", PHONE, (key) => key.tap()],
  ["the space bar", {}, (key) => key.press("Space")],
  [
    "the arrow keys",
    {},
    (key, name) => key.page().keyboard.press({ select: "Enter", up: "ArrowUp", down: "ArrowDown" }[name]),
  ],
])("the menu example is driven by %s", async (how, device, press) => {
  const { page, shows, tells, url, requests, errors } = await pageOf(
    simulate("examples/menu-keypad.js"),
    device,
  );
  const keys = async (names) => {
    for (const name of names.split(" ")) await press(page.getByRole("button", { name, exact: true }), name);
  };
  await shows(/Press select/);
  await keys("select select up up select");
  await shows(/^>Angle +100\n LED +off$/);
  await tells("Servo 3", /^100°$/);
  await keys("down select up select");
  await tells("LED 13", /^on$/);
  expect(await page.locator("wokwi-servo").evaluate(({ angle }) => angle)).toBe(100);
  expect(await page.locator("wokwi-led").evaluate(({ value }) => value)).toBe(true);
  expect(await page.locator("html").evaluate((root) => root.scrollWidth - root.clientWidth)).toBe(0);
  expect([requests.filter((asked) => !asked.startsWith(url)), errors]).toEqual([[], []]);
  await page.screenshot({ path: `build/screenshots/menu by ${how}.png` });
});

test("the robot's encoder turns and is pushed, a held button goes back, and the wheels spin", async () => {
  const { page, shows, tells } = await pageOf(simulate("examples/menu-encoder.js"));
  await shows(/>Drive/);
  await page.getByRole("button", { name: "turn right" }).click();
  await page.locator("wokwi-ky-040 .handle").click();
  await page.locator("wokwi-ky-040 g[tabindex]").press("ArrowRight");
  await shows(/>Speed +\[65%\]/);
  await page.getByRole("button", { name: "select 4" }).hover();
  await page.mouse.down();
  await shows(/>Speed +60%/);
  await page.mouse.up();
  await page.keyboard.type("-1");
  await tells("Motor 5", /↻ 60%/);
  const rate = () =>
    page
      .locator(".wheel")
      .first()
      .evaluate((wheel) => wheel.getAnimations()[0].playbackRate);
  expect(await rate()).toBeCloseTo(0.6);
  await until(async () => (await rate()) === 0);
});

test("the parts example lights its LED and spins its motor", async () => {
  const { page, shows, tells } = await pageOf(simulate("examples/parts.js"), {
    viewport: { width: 1000, height: 560 },
  });
  await page.getByRole("slider").fill("700");
  await page.getByRole("button", { name: "Button 2" }).click();
  await shows(/^Running +\n█{10}/);
  await tells("Motor 5 4", /↻ 78%/);
  expect(await page.locator("wokwi-led").evaluate(({ value, color }) => [value, color])).toEqual([
    true,
    "green",
  ]);
  await page.screenshot({ path: "build/screenshots/parts.png" });
});

test("the greenhouse's buttons are named by its menu, and a finger fits every button on a phone", async () => {
  const { page, shows } = await pageOf(simulate("examples/greenhouse.js"), PHONE);
  await shows(/Soil/);
  await page.getByRole("button", { name: "select 4" }).tap();
  await page.getByRole("button", { name: "down 3" }).tap();
  await shows(/\n>Water/);
  expect(await page.locator(".button b").allTextContents()).toEqual(["up", "down", "select"]);
  const sides = await page
    .locator("button:visible")
    .evaluateAll((all) => all.map(({ offsetWidth, offsetHeight }) => Math.min(offsetWidth, offsetHeight)));
  expect(Math.min(...sides)).toBeGreaterThanOrEqual(44);
  await page.screenshot({ path: "build/screenshots/greenhouse on a phone.png", fullPage: true });
});

test("the page resets the board, pulls its cable and puts it back", async () => {
  const body = `let restarts = 0;
    const motor = new five.Motor(5);
    new five.Button(2).on("press", () => motor.start(255));
    board.on("restart", () => lcd.printLine(0, "restart " + ++restarts));`;
  const { page, shows, tells, reads, errors } = await pageOf(simulate(sketchFile(sketchOf(body))));
  const click = (name) => page.getByRole("button", { name, exact: true }).click();
  const startMotor = async () => {
    await tells("Motor 5", /^still$/);
    await click("Button 2");
    await tells("Motor 5", /100%/);
  };
  await startMotor();
  await click("Reset");
  await shows(/^restart 1 /);
  await startMotor();
  await click("Unplug");
  await reads("#status", /unplugged/);
  expect(await page.locator("#board button:enabled").allTextContents()).toEqual(["Plug in"]);
  await page.screenshot({ path: "build/screenshots/unplugged.png" });
  await click("Plug in");
  await shows(/^restart 2 /);
  await startMotor();
  await reads("#status", /No timing faults/);
  expect(errors).toEqual([]);
});

test("warnings stand apart, and leave the display where it is on a phone", async () => {
  const body = `new five.Button(2).on("press", () => {
    for (const word of ["one", "two", "three"]) board.warn("Sketch", \`\${word} \`.repeat(30));
  });`;
  const { page, reads, tells } = await pageOf(simulate(sketchFile(sketchOf(body))), PHONE);
  await tells("Button 2", /released/);
  const before = await page.locator("canvas").boundingBox();
  await page.getByRole("button", { name: "Button 2" }).tap();
  await reads("#count", /^3 warnings$/);
  expect(await page.locator("canvas").boundingBox()).toEqual(before);
  const [first, second] = await Promise.all(
    [0, 1].map((i) => page.locator("#warnings li").nth(i).boundingBox()),
  );
  expect(second.y).toBeGreaterThan(first.y + first.height);
  await page.screenshot({ path: "build/screenshots/warnings on a phone.png", fullPage: true });
});

test("a knob waves until it is touched, by its picture, its slider or the keyboard", async () => {
  const body = `new five.Sensor("A0").on("change", (value) => lcd.printLine(0, value));
    new five.Switch({ pin: 2, id: "<img src=x>" }).on("close", () => lcd.printLine(1, "closed"));
    board.warn("Sketch", "<img src=y>");`;
  const { page, shows, reads } = await pageOf(simulate(sketchFile(sketchOf(body))));
  await shows(/^[1-3]\d\d /);
  await shows(/^[6-9]\d\d /);
  const { x, y, width, height } = await page.locator(".dial").boundingBox();
  await page.mouse.move(x + width / 2, y + 5);
  await page.mouse.down();
  await page.mouse.move(x + width, y + height * 2, { steps: 4 });
  await page.mouse.up();
  await shows(/^1023 /);
  await page.getByRole("slider", { name: "Sensor A0" }).press("ArrowLeft");
  await shows(/^1022 /);
  await page.keyboard.press("-");
  await page.locator("wokwi-slide-switch").click();
  await shows(/^990 +\nclosed/);
  await reads(".switch b", /^<img src=x>$/);
  await reads("#warnings", /^<img src=y>$/);
  expect(await page.locator("img").count()).toBe(0);
});

test("--watch follows each save, shows errors on the page, and gets a sketch out of a loop", async () => {
  const sketch = sketchFile(sketchOf('lcd.print("<b>".;'));
  const words = join(dirname(sketch), "words.js");
  const { page, shows, reads, child, ended } = await pageOf(simulate(sketch, "--watch"));
  await reads("#error pre", /^sketch.js:5\n {2}lcd.print\("<b>".;\n +\^\n\nSyntaxError: [^\n]*$/);

  writeFileSync(words, 'module.exports = "one";');
  writeFileSync(
    `${sketch}~`,
    sketchOf('new five.Button(2).on("press", () => lcd.useChar("hart")); lcd.print(require("./words"));'),
  );
  renameSync(`${sketch}~`, sketch);
  await shows(/^one /);
  expect(await page.locator("#error").isVisible()).toBe(false);
  await page.getByRole("button", { name: "Button 2" }).click();
  await reads("#error pre", /^RangeError: There is no icon .*\n +at .*sketch.js:5:\d+\)?$/);
  await page.screenshot({ path: "build/screenshots/error.png" });

  writeFileSync(
    words,
    'module.exports = "two"; process.on("SIGTERM", () => {}); setTimeout(() => { for (;;); }, 1500);',
  );
  await shows(/^two /);
  await new Promise((resolve) => setTimeout(resolve, 1600));
  writeFileSync(sketch, sketchOf('lcd.print("three"); board.on("exit", () => lcd.print(" bye"));'));
  await shows(/^three /);
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ code: 0, stdout: expect.stringContaining("│three bye ") });
});

test("--watch says why a part has no pin, and that a completed part number is a stand-in", async () => {
  const source = (inside, after = "") => `const five = require("johnny-five");
    const { CharLCD, connect } = require("johnny-five-winstar");
    connect().then(() => { new CharLCD({ module: "WH1602", pins: [7, 8, 9, 10, 11, 12] }); ${inside} });
    ${after}`;
  const sketch = sketchFile(source("", "new five.Led(13);"));
  const { page, reads } = await pageOf(simulate(sketch, "--watch"));
  await reads("#error pre", /made before the board was ready[^]*sketch.js:4/);
  writeFileSync(sketch, source('new five.Sensor("a0");'));
  await reads("#error pre", /a pin that the board does not have[^]*sketch.js:3/);
  writeFileSync(sketch, source(""));
  await page.getByText("a stand-in").waitFor();
  writeFileSync(sketch, source("").replace("WH1602", "WH1602A-YYH-JT"));
  await page.getByText("a stand-in").waitFor({ state: "hidden" });
});
