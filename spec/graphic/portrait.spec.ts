import { PNG } from "pngjs";
import { Menu } from "../../lib/api";
import { moduleState } from "../../lib/runner/page-state";
import { panel } from "../menu/panel";
import { bench, sleep, wantedDots } from "../support/bench";
import { EVERY_KIND } from "../support/graphics";

const OLED = "WEA012864D";

/** Rows of dots, turned clockwise. */
const turned = (rows, degrees) =>
  degrees === 0
    ? rows
    : turned(
        [...rows[0]].map((_, x) => rows.map((_, y) => rows[rows.length - 1 - y][x]).join("")),
        degrees - 90,
      );

const trimmed = (glass) => glass.lines().map((line) => line.trim());
const sizeOf = ({ width, height, cols, rows }) => [width, height, cols, rows];

test.each([
  [0, ["###", "#.."], { x: 0, y: 0 }, [128, 64, 21, 8]],
  [90, ["##", ".#", ".#"], { x: 126, y: 0 }, [64, 128, 10, 16]],
  [180, ["..#", "###"], { x: 125, y: 62 }, [128, 64, 21, 8]],
  [270, ["#.", "#.", "##"], { x: 0, y: 61 }, [64, 128, 10, 16]],
])("rotation: %s turns the picture clockwise, and the size follows", async (rotation, dots, corner, size) => {
  const { lcd, glass } = await bench(OLED, { rotation });
  await lcd.drawBitmap(0, 0, ["###", "#.."]).flush();
  expect(glass).toShowDots(dots, corner);
  expect([sizeOf(lcd), sizeOf(lcd.createPage())]).toEqual([size, size]);
});

test.each([...EVERY_KIND, { name: "SBN1661G", module: "WG16032A", options: {} }])(
  "a log on a sideways $name scrolls up, also after one that was not sideways",
  async ({ module, options }) => {
    const { lcd, glass } = await bench(module, options, { firmware: "model" });
    await lcd.logMode().print("\n".repeat(lcd.rows)).print("x").flush();
    for (const rotation of [90, 270]) {
      lcd.rotate(rotation).clear();
      await lcd.print(Array.from({ length: lcd.rows + 2 }, (_, i) => i).join("\n")).flush();
      expect(glass).toShow(Array.from({ length: lcd.rows }, (_, i) => String(i + 2)));
      expect(glass.dots()).toEqual(turned(wantedDots(lcd), rotation));
    }
  },
);

test.each([90, 180, 270])("at %s degrees, text and pictures read as the user sees them", async (rotation) => {
  const { lcd, glass } = await bench(OLED, { rotation });
  await lcd.print("Hello\nrobot").flush();
  expect(glass).toShow(["Hello", "robot"]);
  expect(glass.lines().slice(0, 2)).toEqual(["Hello".padEnd(lcd.cols), "robot".padEnd(lcd.cols)]);
  expect(glass.toString()).toBe(lcd.toString());
  expect(moduleState(glass).rows).toEqual(wantedDots(lcd));
  const { width, height } = PNG.sync.read(glass.toPNG(1));
  expect([width, height]).toEqual([lcd.width + 10, lcd.height + 10]);
});

test("half a turn keeps the pictures, and a quarter clears them all, hidden ones too", async () => {
  const { lcd, glass } = await bench(OLED, { rotation: 90 });
  const page = lcd.createPage().print("Page");
  await lcd.print("Own").rotate(270).flush();
  expect(glass).toShow(["Own"]);
  await lcd.rotate(0).rotate("90").print("New").flush();
  expect(glass).toShow(["New"]);
  page.print("p").show();
  await lcd.flush();
  expect(glass).toShow(["p"]);
  lcd.rotate(180);
  page.printLine(7, "21 letters fit in now");
  await lcd.flush();
  expect(glass).toShow([...Array(7).fill(""), "21 letters fit in now"]);
});

test("a wrong angle is refused, and changes nothing", async () => {
  const { lcd, glass } = await bench(OLED);
  expect(() => lcd.print("Hi").rotate(1)).toThrow("The rotation must be one of 0, 90, 180, 270");
  await lcd.flush();
  expect(glass).toShow(["Hi"]);
});

test("a quarter turn stops marquees and animations, and new ones use the whole height", async () => {
  const { lcd, glass } = await bench(OLED);
  const playing = lcd.marquee(0, "A text that is too long for its row").play(0, 8, [["#."], [".#"]]);
  lcd.rotate(90);
  await playing.finished;
  await sleep(2000);
  await lcd.flush();
  expect(glass).toShowDots([]);
  await lcd.play(62, 127, [["#."], [".#"]], { loop: false }).finished;
  expect(glass).toShowDots("#", { x: 0, y: 63 });
});

test("a plot goes on after a quarter turn", async () => {
  const { lcd, glass } = await bench(OLED);
  const plot = lcd.createPlot(0, 0, 2, 2, { min: 0, max: 1 }).add(0);
  lcd.rotate(270);
  plot.add(0);
  await lcd.flush();
  expect(glass).toShowDots([".#", ".#"], { y: 62 });
});

test("an alert is written again for the new size, also one that has ended and is shown again", async () => {
  const { lcd, glass } = await bench(OLED);
  const ended = lcd.alert("Old news").hide();
  lcd.alert("Battery is low");
  await lcd.rotate(90).flush();
  expect(glass).toShow([...Array(7).fill(""), "Battery is", "   low"]);
  ended.show();
  await lcd.flush();
  expect(glass).toShow([...Array(7).fill(""), " Old news"]);
});

test("a menu's own item can turn the display, and the menu follows at once", async () => {
  const { lcd, glass, keys } = await panel(OLED, ({ lcd }) => ({
    items: [
      { label: "Turn", value: 0, choices: [0, 90], onChange: (degrees) => lcd.rotate(degrees) },
      ...Array.from({ length: 20 }, (_, i) => ({ label: `Item ${i}`, action() {} })),
    ],
  }));
  await keys("select up select");
  expect(lcd.rows).toBe(16);
  expect(trimmed(glass)).toEqual([">Turn   90", ...Array.from({ length: 15 }, (_, i) => `Item ${i}`)]);
  await keys("down ".repeat(12));
  await lcd.rotate(0).flush();
  expect(trimmed(glass).at(-1)).toMatch(/^>Item 11/);
});

test("a home screen follows a turn, and so does the word that it has failed", async () => {
  let fails = false;
  const { lcd, glass } = await panel(OLED, ({ lcd }) => ({
    home() {
      if (fails) throw new Error("no sensor");
      lcd.printLine(lcd.rows - 1, "Bottom");
    },
  }));
  await lcd.rotate(90).flush();
  expect(glass).toShow([...Array(15).fill(""), "Bottom"]);
  fails = true;
  await sleep(300);
  await lcd.rotate(0).flush();
  expect(glass).toShow(["", "", "", "   Error in home()"]);
});

test.each([90, 270])("at %s degrees, the menu's marker is sent before the rest", async (rotation) => {
  const items = Array.from({ length: 40 }, (_, i) => ({ label: `${i} ${i} ${i}`, action() {} }));
  const { lcd, glass, menu } = await panel("WG12864A", { items }, {}, { rotation });
  for (const label of ["30 30 30", "1 1 1"]) {
    menu.open(label);
    await sleep(200);
    const early = glass.lines();
    await lcd.flush();
    expect(early.map((line) => line[0])).toEqual(glass.lines().map((line) => line[0]));
    expect(early).not.toEqual(glass.lines());
  }
});

test("a menu and an alert work on a display that is two letters wide", async () => {
  const { lcd, glass, warnings } = await bench("WEG010016A", { rotation: 90 });
  const items = [
    { label: "Speed", value: 50, min: 0, max: 99 },
    { label: "Go", action() {}, confirm: "Sure?" },
  ];
  const menu = new Menu({ lcd, items, title: true });
  for (const key of ["select", "up", "select", "down", "select", "down", "back"]) menu[key]();
  lcd.alert("Hot 1250");
  await lcd.flush();
  expect([menu.get("Speed"), trimmed(glass).join(""), warnings]).toEqual([51, "Hot1250", []]);
});

test("a question has Yes below No, where they do not fit side by side", async () => {
  const items = [{ label: "Go", action() {}, confirm: "Go?" }];
  const { glass, keys } = await panel("WG16032A", { items }, {}, { rotation: 90 });
  await keys("select");
  expect(glass).toShow(["Go?", "", ">No", " Yes"]);
  await keys("down");
  expect(glass).toShow(["Go?", "", " No", ">Yes"]);
});

test("a turned display comes back after a reset, and a closed one stays as it is", async () => {
  const { lcd, glass, simulation } = await bench(OLED, { rotation: 270 });
  await lcd.print("Upright").flush();
  simulation.reset({ powerLoss: true });
  await sleep(8000);
  await lcd.close();
  lcd.rotate(0);
  expect(glass).toShow(["Upright"]);
});
