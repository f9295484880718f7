import { makeDisplay, setupFor } from "../../lib/cli/display-flags";
import { Examination } from "../../lib/cli/doctor/examination";
import { examine } from "../../lib/cli/doctor/doctor";
import { injectedFaultOf } from "../../lib/cli/doctor/injected-fault";
import { boardWith, wantedDots } from "../support/bench";

afterEach(() => jest.restoreAllMocks());

function isRight({ glass, lcd }) {
  if (lcd.getPixel) return glass.dots().join() === wantedDots(lcd).join();
  const text = (row) => `Row ${row + 1} abcdefghijklmnopqrstuvwxyz01234567`.slice(0, lcd.cols);
  return /#/.test(glass.dots().join()) && glass.lines().every((line, row) => line === text(row));
}

/** Every answer that somebody could give in good faith, the likeliest first. */
function truthfulAnswers(connected, choices) {
  const { glass, lcd } = connected;
  const dots = glass.dots();
  if ("yes" in choices) return ["no"];
  if ("JT" in choices)
    return [Object.keys(choices).find((rom) => choices[rom] === glass.lines()[0].trim()) ?? "other"];
  if ("A02" in choices) return ["other"];
  if ("appears" in choices) {
    glass.setContrast("good");
    return [isRight(connected) ? "appears" : "darkens"];
  }
  if ("perfect" in choices) {
    const wanted = wantedDots(lcd);
    const isPerfect = ({ x, y, width, height }) =>
      wanted
        .slice(y, y + height)
        .every((row, i) => row.slice(x, x + width) === dots[y + i].slice(x, x + width));
    // Somebody who looks at halves and thirds may miss a narrow strip.
    const perfect = glass.config.chips.filter(isPerfect);
    return perfect.some(({ width }) => width > 50)
      ? ["perfect"]
      : perfect.length > 0
        ? ["flawed", "perfect"]
        : ["flawed"];
  }
  if (isRight(connected)) return ["right"];
  const lit = dots.join("").replaceAll(".", "").length / dots.join("").length;
  const hasBlocks = String(glass).includes("███");
  const answers = [lit < 0.02 && "blank", lit > 0.8 && "dark", lit > 0 && lit < 1 && hasBlocks && "blocks"];
  return [...answers, ...(lit > 0 && lit < 1 ? ["parts", "wrong"] : [])].filter(
    (answer) => answer && answer in choices,
  );
}

/** The doctor's mend for somebody who answers truly, and declines the search for swapped data wires. */
export async function examined(named, flags, faults, pick = (answers) => answers[0]) {
  jest.spyOn(console, "log").mockImplementation(() => undefined);
  const setup = setupFor(named, flags);
  const injected = faults.map(injectedFaultOf);
  const actual = Object.assign({}, ...injected.map(({ actual }) => actual));
  const { board, breadboard, cable } = await boardWith({
    actual,
    ...(flags.firmware && { firmware: "model" }),
  });
  const lcd = makeDisplay(board, setup);
  const connected = { board, lcd, glass: breadboard.modules[0] };
  breadboard.keep(connected.glass);
  for (const { upset } of injected) upset?.(connected.glass);
  const ask = async (_, choices) => pick(truthfulAnswers(connected, choices));
  const prompter = { ask, withBack: (run) => run(false), say() {}, caption() {}, compare() {} };
  const mend = await examine(new Examination(connected, setup, prompter));
  await connected.lcd.close();
  // A module that gets another controller's bytes may well find their timing wrong.
  if (faults.length > 0) breadboard.faults.clear();
  return { mend, pins: breadboard.pins, config: connected.glass.config, cable };
}
