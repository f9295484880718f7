import { LCD, Menu } from "../lib/api";
import { bench, boardWith, cellOf, FOUR_BIT, iconShape, sleep } from "./support/bench";

async function dropIn() {
  const rig = await boardWith();
  const lcd = new LCD({ board: rig.board, module: "WH2004A-YYH-CT", pins: FOUR_BIT });
  return { ...rig, lcd, glass: rig.breadboard.modules[0] };
}

const DISPLAYS = {
  CharLCD: () => bench("WH2004A-YYH-CT"),
  LCD: dropIn,
  GraphicLCD160x32: () => bench("WG16032A"),
};

const wordsOn = (glass) => glass.lines().join(" ").trim().replace(/ +/g, " ");

describe.each(Object.keys(DISPLAYS))("on a %s", (kind) => {
  async function ready() {
    const rig = await DISPLAYS[kind]();
    await rig.lcd.print("own").flush();
    const seen = () => rig.lcd.flush().then(() => wordsOn(rig.glass));
    return { ...rig, seen };
  }

  test("the page that was shown last is on the glass, and hiding it uncovers the next as that is now", async () => {
    const { lcd, seen } = await ready();
    const [first, second] = ["first", "second"].map((text) => lcd.createPage().print(text));
    expect([await seen(), first.isShown]).toEqual(["own", false]);
    first.show();
    second.show();
    expect([await seen(), first.isShown]).toEqual(["second", true]);
    first.show();
    expect(await seen()).toBe("first");
    second.print("!");
    first.hide();
    expect(await seen()).toBe("second!");
    lcd.print("ed");
    second.close();
    expect(await seen()).toBe("owned");
  });

  test("drawing on a hidden page or under one sends nothing, nor do their marquees", async () => {
    const { lcd, cable } = await ready();
    lcd.createPage().print("top").show();
    await lcd.flush();
    await sleep(50);
    const before = cable.bytesSent;
    for (const each of [lcd, lcd.createPage()]) {
      each.clear().bar(1, 0, 8, 50).marquee(0, "a long text ".repeat(4), { pause: 0 });
      each.play?.(0, 16, [["#."], [".#"]]);
    }
    await sleep(2000);
    expect(cable.bytesSent).toBe(before);
  });

  test("turning to a page sends no more than drawing the difference does", async () => {
    const { lcd, cable, glass } = await ready();
    const cost = async (change) => {
      const before = cable.bytesSent;
      change();
      await lcd.flush();
      return cable.bytesSent - before;
    };
    const fill = (each, last) =>
      [0, 1, 2, 3].forEach((row) => each.printLine(row, `Row of text ${row || last}`));
    await cost(() => fill(lcd, "a"));
    const drawn = await cost(() => fill(lcd, "b"));
    const page = lcd.createPage();
    fill(page, "a");
    expect(await cost(() => page.show())).toBeLessThanOrEqual(drawn + 3);
    expect(glass.lines()[0].trim()).toBe("Row of text a");
  });

  test("off() holds for every page, and toString() gives the glass or the page", async () => {
    const { lcd, seen } = await ready();
    const own = String(lcd);
    const page = lcd.createPage().print("own");
    expect(String(page)).toBe(own);
    page.print("!").show();
    expect([String(lcd), String(lcd) === own]).toEqual([String(page), false]);
    lcd.off();
    lcd.alert("dark");
    expect(await seen()).toBe("");
    lcd.on();
    expect(await seen()).toBe("dark");
  });

  test("a closed page shows nothing and says so, and closing the display stops a hidden page's timers", async () => {
    const { lcd, seen, warnings } = await ready();
    const closed = lcd.createPage();
    closed.close();
    closed.print("gone").show();
    expect([await seen(), warnings]).toEqual(["own", [expect.stringContaining("page is closed")]]);
    const hidden = lcd.createPage().marquee(0, "a long text ".repeat(4), { pause: 0 });
    await lcd.close();
    const before = String(hidden);
    await sleep(1000);
    expect(String(hidden)).toBe(before);
  });

  test("an alert covers pages for three seconds, even one that is shown after it", async () => {
    const { lcd, seen } = await ready();
    lcd.alert("Battery low");
    lcd.createPage().print("page").show();
    await sleep(2700);
    expect(await seen()).toBe("Battery low");
    await sleep(310);
    expect(await seen()).toBe("page");
  });

  test("an alert that is asked for again starts its time again, and is the same page", async () => {
    const { lcd, seen } = await ready();
    const pages = new Set();
    for (let i = 0; i < 100; i++) await sleep(20).then(() => pages.add(lcd.alert("Wall", { duration: 500 })));
    await sleep(450);
    expect([await seen(), pages.size]).toEqual(["Wall", 1]);
    await sleep(60);
    expect(await seen()).toBe("own");
  });

  test("alerts of a changing reading do not pile up, and a longer one comes back", async () => {
    const { lcd, seen } = await ready();
    const alerts = [30, 20, 10].map((cm) => lcd.alert(`Wall at ${cm}`, { duration: Infinity }));
    expect(alerts.map(({ isShown }) => isShown)).toEqual([false, false, true]);
    lcd.alert("Saved", { duration: 1000 });
    expect(await seen()).toBe("Saved");
    await sleep(60_000);
    expect(await seen()).toBe("Wall at 10");
    alerts[2].hide();
    expect(await seen()).toBe("own");
  });

  test("an alert that is shown again by its page ends again, and ends the others", async () => {
    const { lcd, seen } = await ready();
    const alert = lcd.alert("Wall", { duration: 1000 });
    await sleep(1100);
    const other = lcd.alert("Saved", { duration: 900 });
    alert.show();
    expect([await seen(), other.isShown]).toEqual(["Wall", false]);
    await sleep(1000);
    expect(await seen()).toBe("own");
  });

  test("a marquee goes on in a loop that clears first, and ends when it is left out", async () => {
    const { lcd, glass, seen } = await ready();
    const text = "abcdefghijklmnopqrstuvwxyz0123456789";
    const loop = setInterval(() => lcd.clear().marquee(0, text, { width: 4 }), 100);
    await sleep(100 + 1000 + 3 * 250 + 200);
    clearInterval(loop);
    expect(wordsOn(glass)).toBe("efgh");
    lcd.clear();
    await sleep(1000);
    expect(await seen()).toBe("");
    lcd.marquee(0, text, { width: 4 });
    expect(await seen()).toBe("abcd");
  });
});

test("an alert is wrapped and centred both ways", async () => {
  const { lcd, glass } = await bench("WH2004A");
  lcd.alert("The battery is nearly empty");
  await lcd.flush();
  expect(glass).toShow(["", "   The battery is", "    nearly empty"]);
});

test("an alert on dots shows any script that drawText has", async () => {
  const { lcd, glass, warnings } = await bench("WG16032A");
  const box = { width: 160, align: "center" };
  await lcd.drawText(0, Math.floor((32 - lcd.measureText("电量低", box).height) / 2), "电量低", box).flush();
  const drawn = glass.dots();
  lcd.clear().alert("电量低");
  await lcd.flush();
  expect([glass.dots(), drawn.join("").includes("#")]).toEqual([drawn, true]);
  expect(warnings.filter((text) => text.includes("font"))).toEqual([]);
});

test("ever shorter alerts keep only the last few", async () => {
  const { lcd } = await bench("WH1602");
  const alerts = Array.from({ length: 100 }, (_, i) => lcd.alert(i, { duration: 10_000 - i }));
  expect(alerts.filter(({ isShown }) => isShown)).toEqual(alerts.slice(-8));
});

test.each([
  [5000, /as an option: \{ duration: 5000 \}/],
  ["low", /"low" follows it. Join them/],
  [{ duration: 0 }, /duration must be/],
  [{ duration: NaN }, /duration must be/],
  [{ durration: 5 }, /Did you mean "duration"/],
])("alert(text, %p) says what is wrong, and shows nothing", async (options, message) => {
  const { lcd, glass } = await bench("WH1602");
  expect(() => lcd.print("own").alert("x", options)).toThrow(message);
  await lcd.flush();
  expect(glass).toShow(["own"]);
});

test("each page has all eight glyph slots, whatever the picture below has taken", async () => {
  const { lcd, glass, warnings } = await bench("WH1602A-YYH-JT");
  const pictures = () => glass.dots().slice(0, 8).join();
  for (let slot = 0; slot < 8; slot++) lcd.write(lcd.createChar(slot, iconShape(slot)));
  await lcd.flush();
  const own = pictures();
  const page = lcd.createPage().print("БГДЖЗИЛП").show();
  await lcd.flush();
  expect(glass).toShow(["БГДЖЗИЛП"]);
  page.clear();
  for (let slot = 0; slot < 8; slot++) page.write(slot);
  await lcd.flush();
  expect([pictures(), warnings]).toEqual([own, []]);
});

test("each page has its own cursor and shift", async () => {
  const { lcd, glass } = await bench("WH1602");
  await lcd.print("own").scrollDisplayRight(2).cursor().flush();
  const own = glass.dots();
  const page = lcd.createPage().print("page").show();
  await lcd.flush();
  expect(glass).toShow(["page"]);
  page.hide();
  await lcd.flush();
  expect(glass.dots()).toEqual(own);
});

test("a plot and a log go on under a page, and rotation and inversion hold for both", async () => {
  const { lcd, glass } = await bench("WG16032A");
  const plot = lcd.createPlot(0, 8, 3, 2, { min: 0, max: 1 }).add(0);
  const page = lcd.createPage().drawPixel(159, 31).show();
  await lcd.rotate(180).flush();
  plot.add(1).add(1);
  await lcd.scroll(8).flush();
  expect(glass).toShowDots("#");
  page.hide();
  await lcd.rotate(0).flush();
  expect(glass).toShowDots(".## #..");
});

test("what is drawn over a frame of an animation stays when the next frame comes", async () => {
  const { lcd, glass } = await bench("WG16032A");
  await lcd.flush();
  lcd.play(0, 0, [["##.."], ["...#"]], { loop: false });
  lcd.fillRect(0, 0, 2, 2);
  await sleep(300);
  expect(glass).toShowDots("##.# ##..");
});

test.each(["CharLCD", "LCD"])(
  "on a %s, raw glyphs and modes reach the glass from under a page",
  async (kind) => {
    const { lcd, glass } = await DISPLAYS[kind]();
    lcd.createPage().write(0).show();
    await lcd.flush();
    lcd.createChar(0, Array(8).fill(1));
    await lcd.flush();
    expect(cellOf(glass, 0, 0)[0]).toBe("....#");
    await lcd.command(0x40).flush();
    await lcd.write(0b10000).flush();
    expect(cellOf(glass, 0, 0)[0]).toBe("#....");
    lcd.command(0x08);
    await sleep(100);
    expect(cellOf(glass, 0, 0)[0]).toBe(".....");
  },
);

test("a sketch that shows a new page for each reading is told so once", async () => {
  const { lcd, warnings } = await bench("WH1602");
  for (let i = 0; i < 200; i++) lcd.createPage().show().hide();
  await lcd.flush();
  expect(warnings).toEqual([]);
  for (let i = 0; i < 200; i++) lcd.createPage().show();
  await lcd.flush();
  expect(warnings).toEqual([expect.stringContaining("Call createPage() once")]);
});

test("a menu refuses a page in place of its display", async () => {
  const { lcd } = await bench("WH1602");
  expect(() => new Menu({ lcd: lcd.createPage(), items: [] })).toThrow(/not one of its pages/);
});
