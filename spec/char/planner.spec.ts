import { fullScreen } from "../../scripts/bench/trial";
import { bench, sleep, watchPins } from "../support/bench";

const FULL = fullScreen(0);

test("a call sends nothing by itself", async () => {
  const { lcd, cable } = await bench("WH2004A");
  await lcd.flush();
  const before = cable.bytesSent;
  lcd.print(FULL.join("")).clear().print("x");
  expect(cable.bytesSent).toBe(before);
});

test("clear() and the same text again does not flicker", async () => {
  const { lcd, glass } = await bench("WH2004A");
  await lcd.print("steady 1").flush();
  const seen = new Set();
  watchPins(glass, () => seen.add(glass.lines()[0].trim()));
  await lcd.clear().print("steady 2").flush();
  expect([...seen]).toEqual(["steady 1", "steady 2"]);
});

test("a gap of one cell is written through, and a longer one is addressed", async () => {
  const costOfGap = async (gap) => {
    const { lcd, cost } = await bench("WH2004A");
    lcd.print(FULL.join(""));
    return cost(() =>
      lcd
        .cursor(0, 5)
        .print("x")
        .cursor(0, 6 + gap)
        .print("x"),
    );
  };
  const [none, one, two, ten] = [
    await costOfGap(0),
    await costOfGap(1),
    await costOfGap(2),
    await costOfGap(10),
  ];
  // A character is twelve bytes, and an address eighteen.
  expect(one - none).toBeLessThanOrEqual(13);
  expect(two - none).toBeLessThanOrEqual(19);
  expect(ten).toBe(two);
});

test("Clear is used when it is cheaper than blanking, and not otherwise", async () => {
  const { lcd, glass, cost } = await bench("WH2004A");
  lcd.print(FULL.join(""));
  expect(await cost(() => lcd.clear().print("ab"))).toBeLessThan(60);
  expect(glass).toShow(["ab"]);
  lcd.home().print(FULL.join(""));
  expect(await cost(() => lcd.clear().print(FULL.join("").slice(0, 78)))).toBeLessThan(60);
});

test("a corner that changes all the time does not starve the rest", async () => {
  const { lcd, glass } = await bench("WH2004A");
  let count = 0;
  const counting = setInterval(() => lcd.printLine(0, String(count++).repeat(20)), 1);
  await lcd.flush();
  lcd.printLine(3, "still arrives");
  await sleep(200);
  clearInterval(counting);
  expect(glass.lines()[3].trim()).toBe("still arrives");
});
