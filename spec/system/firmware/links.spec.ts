import { LINK_WORKS } from "../../../scripts/bench/links";
import { fullScreen } from "../../../scripts/bench/trial";
import { bench, boardWith, sleep } from "../../support/bench";
import { blockHard } from "../../support/boards";

// The times here are the emulated board's, so they are the same on every machine.
test.each(LINK_WORKS)("$name stays within its limit", async ({ ours, latency, limit }) => {
  expect((await ours(await boardWith({ firmware: true, latency }))).ms).toBeLessThanOrEqual(limit.ms);
});

test.each([20, 70, 130])(
  "no byte is lost when sensors start %s ms into a repaint on a slow link",
  async (ms) => {
    const rig = await bench("WH2004A", {}, { firmware: true, latency: 20 });
    for (const channel of [0, 1, 2, 3]) rig.board.analogRead(channel, () => undefined);
    await rig.lcd.flush();
    const painting = rig.lcd.print(fullScreen(0).join("")).flush();
    await sleep(ms);
    blockHard(rig);
    await painting;
    expect(rig.glass).toShow(fullScreen(0));
  },
);
