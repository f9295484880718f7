import { fullScreen, noise } from "../../../scripts/bench/trial";
import { flashOf } from "../../../scripts/rig/atmega";
import { binaryOf } from "../../../scripts/rig/binaries";
import { bench, displayOn, sleep, wantedDots } from "../../support/bench";

test.each([
  ["winstar", "2.5.8"],
  ["2.5.8", "winstar"],
])("displays go on when %s is replaced by %s in mid-frame", async (firmware, next) => {
  const rig = await bench("WG16032A", {}, { firmware });
  const text = displayOn(rig, "WH2004A", { controller: "PCF8574" });
  await text.lcd.print(fullScreen(0).join("")).flush();
  await rig.lcd.flush();
  const painted = rig.lcd.drawImage(0, 0, noise(1)).flush();
  await sleep(20);
  rig.chip().cpu.progMem.set(flashOf(binaryOf(next)));
  rig.reset();
  await painted;
  await text.lcd.flush();
  expect(rig.glass).toShowDots(wantedDots(rig.lcd));
  expect(text.glass).toShow(fullScreen(0));
  expect((await rig.cost(() => rig.lcd.drawImage(0, 0, noise(2)))) < 1500).toBe(next === "winstar");
});
