/** Whatever the sketch draws or asks for, the keys lead to the item that stops the robot. */
import { sleep } from "../support/bench";
import { panel } from "./panel";

const forever = () => new Promise(() => undefined);

/** Each different picture that is wanted during a time. */
async function picturesOf(lcd, ms) {
  const seen = new Set();
  for (let left = ms; left > 0; left -= 10) await sleep(10).then(() => seen.add(wordsOf(lcd)));
  return [...seen];
}
const wordsOf = (lcd) =>
  String(lcd)
    .match(/(?<=│).*(?=│)/g)
    .join(" ")
    .trim()
    .replace(/ +/g, " ");

describe("beside an action", () => {
  const driving = (options = {}) =>
    panel("WH1602B", ({ lcd }) => ({
      ...(options.home && { home: () => lcd.printLine(0, "Home") }),
      items: [
        {
          label: "Drive",
          async action() {
            for (let cm = 0; cm < 100; cm++) await (lcd.printLine(1, `${cm} cm`) && sleep(50));
          },
        },
        { label: "Stop", action: () => sleep(1000) },
      ],
    }));

  test("that keeps printing, the menu stays on top after a key, also while the next action runs", async () => {
    const { lcd, glass, keys, menu } = await driving();
    await keys("select");
    expect(glass).toShow(["", "0 cm"]);
    menu.down();
    expect(await picturesOf(lcd, 3000)).toEqual(["Drive ... >Stop"]);
    menu.select();
    expect(await picturesOf(lcd, 900)).toEqual(["Drive ... >Stop ..."]);
    await sleep(1500);
    expect(glass).toShow([" Drive", ">Stop"]);
  });

  test("its progress shows again once the user leaves the menu", async () => {
    const { lcd, glass, keys } = await driving({ home: true });
    await keys("select select down back");
    await sleep(200);
    expect(wordsOf(lcd)).toMatch(/^Home \d+ cm$/);
    await sleep(5300);
    expect(glass).toShow(["Home"]);
  });

  test("that never ends, its text and that of later actions leave the home screen", async () => {
    const { glass, keys } = await panel("WH1602B", ({ lcd }) => ({
      home: () => lcd.printLine(0, "Home"),
      items: [
        { label: "Hang", action: () => lcd.printLine(1, "Waiting") && forever() },
        { label: "Beep", action: () => lcd.printLine(1, "Beep") && sleep(500) },
      ],
    }));
    await keys("select select");
    expect(glass).toShow(["Home", "Waiting"]);
    await keys("back");
    expect(glass).toShow(["Home"]);
    await keys("select down select");
    expect(glass.lines()[1].trim()).toBe("Beep");
    await sleep(700);
    expect(glass).toShow([" Hang        ...", ">Beep"]);
    await keys("back");
    expect(glass).toShow(["Home"]);
  });

  test.each([
    [Object.create(null), "[Object: null prototype] {}"],
    [{ message: Object.create(null) }, "[Object: null prototype] {}"],
    [Symbol("jam"), "Symbol(jam)"],
    [{ code: 7 }, "{ code: 7 }"],
    [undefined, "undefined"],
  ])("that rejects with something odd, the menu reports it and goes on, %#", async (odd, text) => {
    const items = [{ label: "Go", action: () => Promise.reject(odd) }];
    const { glass, keys, warnings } = await panel("WH1602B", { items });
    await keys("select");
    await keys();
    expect(glass).toShow([">Go        error"]);
    expect(warnings).toEqual([`The action of "Go" failed: ${text}`]);
  });
});

describe("under an alert that a sensor repeats", () => {
  test.each([
    ["the same text", 25, () => "Battery low", undefined],
    ["a changing reading", 25, (count) => `Battery ${count % 7} V`, undefined],
    ["a slow one", 2000, () => "Battery low", undefined],
    ["one with no end", 25, () => "Battery low", Infinity],
  ])("a key puts %s aside, until the keys have rested for five seconds", async (_, every, text, duration) => {
    const { lcd, glass, menu } = await panel("WH1602B");
    let count = 0;
    const sensor = setInterval(() => lcd.alert(text(count++), { duration }), every);
    await sleep(2100);
    menu.down();
    expect(await picturesOf(lcd, 4000)).toEqual([">Speed 5 Lights off"]);
    menu.down().select();
    expect(await picturesOf(lcd, 4900)).toEqual(["Speed 5 >Lights on"]);
    await sleep(300);
    expect(glass.lines().join()).toContain("Battery");
    clearInterval(sensor);
  });

  test("one key puts two of them aside", async () => {
    const { lcd, menu } = await panel("WH1602B");
    const sensors = ["Battery low", "Wall!"].map((text) => setInterval(() => lcd.alert(text), 25));
    await sleep(200);
    menu.down().down();
    expect(await picturesOf(lcd, 1000)).toEqual(["Speed 5 >Lights off"]);
    sensors.forEach(clearInterval);
  });

  test.each([
    ["is not asked for again", () => undefined, Infinity],
    ["has run out", (lcd) => lcd.alert("Wall!"), 3000],
    ["has been hidden", (lcd) => lcd.alert("Wall!", { duration: Infinity }).hide(), Infinity],
  ])("it does not return if it %s", async (_, then, duration) => {
    const { lcd, menu } = await panel("WH1602B");
    lcd.alert("Wall!", { duration });
    menu.down();
    then(lcd);
    expect(await picturesOf(lcd, 6000)).toEqual([">Speed 5 Lights off"]);
  });

  test("an action's own alert shows each time", async () => {
    const { glass, keys } = await panel("WH1602B", ({ lcd }) => ({
      items: [{ label: "Save", action: () => sleep(10).then(() => lcd.alert("Saved")) }],
    }));
    for (let run = 0; run < 3; run++) {
      await keys("select");
      await sleep(200);
      expect(glass).toShow(["     Saved"]);
      await keys("select");
      expect(glass).toShow([">Save"]);
    }
  });
});

describe("asking again for an alert", () => {
  test.each([
    ["the same text", 140, () => "Battery low"],
    ["a changing reading", 140, (count) => `Battery ${count % 3} V`],
    ["a slow one", 2000, () => "Battery low"],
  ])("does not lift %s over a newer one, and it returns after that", async (_, every, text) => {
    const { lcd } = await panel("WH1602B");
    let count = 0;
    const sensor = setInterval(() => lcd.alert(text(count++)), every);
    await sleep(4100);
    lcd.alert("Wall!");
    expect(await picturesOf(lcd, 2950)).toEqual(["Wall!"]);
    await sleep(100);
    expect(wordsOf(lcd)).toMatch(/^Battery/);
    clearInterval(sensor);
  });

  test("leaves the newer of two that repeat on the glass", async () => {
    const { lcd, warnings } = await panel("WH1602B");
    const sensors = ["Battery low", "Wall!"].map((text) => setInterval(() => lcd.alert(text), 20));
    await sleep(25);
    expect([await picturesOf(lcd, 4000), warnings]).toEqual([["Wall!"], []]);
    sensors.forEach(clearInterval);
  });

  test("is a new alert, if it was asked for once and another has ended it", async () => {
    const { lcd } = await panel("WH1602B");
    for (const text of ["On", "Off", "On", "Off"]) {
      lcd.alert(text);
      expect(await picturesOf(lcd, 800)).toEqual([text]);
    }
  });
});

test.each([
  ["throws", (draw) => draw],
  ["rejects", (draw) => async () => draw()],
])("a home that %s does not leave its last readings, and comes back whole", async (_, wrap) => {
  let sensor = { celsius: 40 };
  const { lcd, glass, keys, warnings } = await panel("WH1602B", ({ lcd }) => ({
    home: wrap(() => lcd.printLine(0, `Oven ${sensor.celsius}`)),
  }));
  lcd.printLine(1, "Frame");
  sensor = undefined;
  await sleep(400);
  expect(glass).toShow(["Error in home()"]);
  await keys("select");
  expect(glass).toShow([">Speed         5", " Lights      off"]);
  await keys("back");
  await keys();
  expect(glass).toShow(["Error in home()"]);
  sensor = { celsius: 90 };
  await sleep(400);
  expect(glass).toShow(["Oven 90", "Frame"]);
  expect(warnings).toEqual([expect.stringMatching(/^home\(\) failed/)]);
});

describe("lists that look alike", () => {
  const steps = () =>
    [1, 2].map((n) => ({ label: `Step ${n}`, items: [..."ABCD"].map((label) => ({ label, value: 0 })) }));
  const rowsOf = (glass) => glass.lines().map((line) => line.slice(0, 8).trimEnd());

  test.each(["WH2004A", "WG16032A"])("have a title on a %s, and scroll below it", async (module) => {
    const { glass, keys } = await panel(module, { items: steps(), title: true });
    expect(rowsOf(glass)).toEqual(["Menu", ">Step 1", " Step 2", ""]);
    await keys("down select down down down");
    expect(rowsOf(glass)).toEqual(["Step 2", " B", " C", ">D"]);
  });

  test("have no title on two rows, and a change names its item", async () => {
    const [items, changed] = [steps(), []];
    const { glass, keys, menu } = await panel("WH1602B", { items, title: true });
    menu.on("change", (_, __, item) => changed.push(item));
    await keys("down select select up select");
    expect(rowsOf(glass)).toEqual([">A", " B"]);
    expect(changed.map((item) => items[1].items.indexOf(item))).toEqual([0]);
  });
});
