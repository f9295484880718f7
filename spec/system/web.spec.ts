import { get } from "node:http";
import { browser, pageOf } from "./browser";
import { cli, CLI, sketchFile, start, until } from "./processes";

async function open(...args) {
  const opened = await pageOf(start(process.execPath, [CLI, ...args, "--web-port", "0"]));
  await opened.page.waitForSelector("canvas");
  return { ...opened, type: (line) => opened.child.stdin.write(`${line}\n`) };
}

/** The colour in the middle of a dot, counted with the gaps between cells, on a glass of `across` such dots. */
const colourAt = (page, x, y, across) =>
  page.locator("canvas").evaluate(
    (canvas, [left, top, width]) => {
      const scale = canvas.width / (width + 10);
      return [
        ...canvas
          .getContext("2d")
          .getImageData((left + 5.4) * scale, (top + 5.4) * scale, 1, 1)
          .data.slice(0, 3),
      ];
    },
    [x, y, across],
  );

test("the page follows the REPL dot for dot, with cursor, blink and backlight in the module's colours", async () => {
  const { page, type, url, requests, errors } = await open("repl", "WH1604A-TMI", "--backlight", "6");
  const isLit = async (x, y) => (await colourAt(page, x, y, 95))[0] > 200;
  type('lcd.print("L").cursor()');
  await until(() => isLit(6, 7));
  expect([await isLit(0, 0), await isLit(4, 6), await isLit(4, 0), await isLit(6, 0)]).toEqual([
    true,
    true,
    false,
    false,
  ]);
  const [red, , blue] = await colourAt(page, 4, 0, 95);
  expect(blue).toBeGreaterThan(red + 100);
  await page.screenshot({ path: "build/screenshots/character.png" });

  type("lcd.blink()");
  await until(() => isLit(6, 0));
  await until(async () => !(await isLit(6, 0)));
  type("lcd.noBacklight()");
  await until(async () => !(await isLit(0, 0)));
  expect(await page.textContent("figcaption")).toBe("WH1604A-TMI-CT, backlight off");
  expect([requests.filter((request) => !request.startsWith(url)), errors]).toEqual([[], []]);
});

test("an OLED has bright dots on black", async () => {
  const { page, type, shows } = await open("repl", "WEH001602A");
  type('lcd.print("Lit dots")');
  await shows(/Lit dots/);
  expect(await colourAt(page, 0, 0, 95)).toEqual([255, 226, 64]);
  expect(Math.max(...(await colourAt(page, 4, 0, 95)))).toBeLessThan(50);
  expect(await page.textContent("figcaption")).toBe("WEH001602A, OLED");
  await page.screenshot({ path: "build/screenshots/oled.png" });
});

test.each(["JHD1313M1", "WH1602A-CFH-JT --backlight 3,5,6", "WH1602 --controller MCP23017"])(
  "the glass of a %s takes the colour of bgColor()",
  async (line) => {
    const { page, type, shows } = await open("repl", ...line.split(" "));
    type('lcd.bgColor("magenta").print("Lit in colour")');
    await shows(/Lit in colour/);
    await until(async () => (await colourAt(page, 5, 0, 95)).join() === "250,56,250");
    await page.screenshot({ path: `build/screenshots/rgb-${line.split(" ")[0]}.png` });
  },
);

test("a 40x4 is one glass", async () => {
  const { page, type, shows } = await open("repl", "WH4004A");
  type('lcd.cursor(1, 35).print("upperlower").bar(3, 0, 40, 70)');
  await shows(/^ {40}\n {35}upper\nlower {35}\n█{28}/);
  await page.screenshot({ path: "build/screenshots/40x4.png" });
});

test("the graphic module shows, and the page says when the simulator has stopped", async () => {
  const { page, type, child } = await open("repl", "WG16032A");
  type('lcd.print("Hello").drawPixel(159, 31)');
  await until(async () => (await colourAt(page, 159, 31, 160))[0] < 60);
  expect((await colourAt(page, 158, 31, 160))[0]).toBeGreaterThan(200);
  await page.screenshot({ path: "build/screenshots/graphic.png" });
  child.stdin.end();
  await until(async () => /has stopped/.test(await page.textContent("#status")));
});

test("printed markup stays text, and faults are listed", async () => {
  const sketch = sketchFile(`const { connect, CharLCD } = require("johnny-five-winstar");
    connect({ simulate: { fast: true } }).then(() => {
      new CharLCD({ module: "WH4002", pins: [7, 8, 9, 10, 11, 12] }).print("<img src=x onerror=alert(1)></script>");
      new CharLCD({ pins: [7, 13, 9, 10, 11, 12], pacing: "wire" }).print("too fast");
    });`);
  const { page, errors } = await open("simulate", sketch);
  await page.getByRole("img", { name: "<img src=x onerror=alert(1)></script>" }).waitFor();
  expect(await page.locator("#faults li").first().textContent()).toMatch(/WH1602A.*busy/);
  expect([await page.locator("img").count(), await page.locator("canvas").count(), errors]).toEqual([
    0,
    2,
    [],
  ]);
  await page.screenshot({ path: "build/screenshots/faults.png" });
});

test("the server is on loopback, and has only the page", async () => {
  const { url } = await open("repl", "WH1602");
  const status = (path, headers = {}) =>
    new Promise((resolve) =>
      get(url + path, { headers }, (response) => resolve(response.resume().statusCode)),
    );
  expect(new URL(url).hostname).toBe("127.0.0.1");
  expect([await status(""), await status("package.json"), await status("", { host: "other.test" })]).toEqual([
    200, 404, 403,
  ]);
});

test.each(["WH2004A --backlight 6", "WG16032A --rw 6", "WH1602 --controller PCF8574"])(
  "the handout for %s keeps its words as text, on the page",
  async (line) => {
    const { stdout } = await cli(`wiring ${line} --svg`);
    const page = await browser.newPage();
    await page.goto(`data:image/svg+xml;charset=utf-8,${encodeURIComponent(stdout)}`);
    const rightEdges = await page
      .locator("text")
      .evaluateAll((texts) => texts.map((text) => text.getBBox().x + text.getBBox().width));
    expect(await page.locator("text").allTextContents()).toEqual(
      expect.arrayContaining(["VSS", "R/W", "GND", "});"]),
    );
    expect(Math.max(...rightEdges)).toBeLessThanOrEqual(
      Number(await page.locator("svg").getAttribute("width")),
    );
  },
);
