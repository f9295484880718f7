/** Firmata's system reset drives every output low on 2.4. On 2.5.8 a high one stays high, and a pull-up becomes one. */
import five from "johnny-five";
import { bench, sleep } from "../../support/bench";

test("after the sketch's io.reset() at any moment of a repaint, the glass and the neighbours are right", async () => {
  const { board, breadboard, lcd, glass, setDigital } = await bench("WH1602", {}, { firmware: true });
  const relay = new five.Relay({ board, pin: 4 });
  const button = new five.Button({ board, pin: 2, isPullup: true });
  const presses = [];
  button.on("press", () => presses.push("press"));
  for (let moment = 0; moment < 8; moment++) {
    relay.close();
    await lcd.printLine(0, "????????").flush();
    lcd.printLine(0, `Moment ${moment}`);
    await sleep(2 + moment);
    const restarted = new Promise((resolve) => board.once("restart", resolve));
    board.io.reset();
    await restarted;
    await lcd.flush();
    expect(glass).toShow([`Moment ${moment}`]);
    expect([2, 4].map((pin) => breadboard.pins.driveOf(pin))).toEqual(["pull-up", 0]);
  }
  setDigital(2, 0);
  await sleep(50);
  expect(presses).toEqual(["press"]);
});
