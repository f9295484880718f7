import { spawnSync } from "node:child_process";
import { firmwareFiles } from "../../../lib/cli/firmware";
import { fullScreen, noise } from "../../../scripts/bench/trial";
import { BOARDS, compile } from "../../../scripts/rig/compile";
import { bench, displayOn, wantedDots } from "../../support/bench";
import { clockHz, edited, WINSTAR } from "../../support/winstar";

/** The sketch's own files, as opposed to the libraries' and the core's. */
const ourWarnings = ({ log }) => log.split("\n").filter((line) => /Winstar\w*\.(h|ino):.*warning/.test(line));

test.each(Object.keys(BOARDS))("it compiles for the %s with no warning of its own", (board) => {
  const binary = compile(firmwareFiles(), board);
  expect(ourWarnings(binary)).toEqual([]);
  expect(binary.freeRam).toBeGreaterThanOrEqual(400);
});

test("that check can fail", () => {
  const careless = edited({ "WinstarBus.h": ["bool ready() {", "bool ready() { int spare;"] });
  expect(ourWarnings(compile(careless))).toEqual([expect.stringContaining("unused variable")]);
});

test.each([
  ["an Uno", "-DARDUINO_ARCH_AVR -DF_CPU=16000000L -DTIMSK2=TIMSK2 -DTIMSK0=TIMSK0 -DTWCR=TWCR"],
  ["a Leonardo", "-DARDUINO_ARCH_AVR -DF_CPU=16000000L -D__AVR_ATmega32U4__"],
  ["any other board", "-DWINSTAR_PORTABLE"],
])("cppcheck finds nothing for %s", (_, defines) => {
  const flags = [
    "--language=c++ --std=c++11 --platform=avr8 --quiet --error-exitcode=1",
    "--enable=warning,style,performance,portability -DISR(vector)=void\tvector()",
    defines,
    "firmware/WinstarFirmata/WinstarFirmata.ino",
  ];
  const { error, status, stderr } = spawnSync("cppcheck", flags.join(" ").split(" "), { encoding: "utf8" });
  expect([error, stderr, status]).toEqual([undefined, "", 0]);
});

test("the portable path paints both kinds of display, and makes CL", async () => {
  const binary = compile(
    edited({ "WinstarFirmata.ino": ["#include <Servo.h>", "#define WINSTAR_PORTABLE\n$&"] }),
  );
  expect(ourWarnings(binary)).toEqual([]);
  const rig = await bench("WG16032A", {}, { ...WINSTAR, hex: binary.hex });
  const text = displayOn(rig, "WH2004A", { pins: [2, 6, 8, 9, 10, 11] });
  expect(await rig.cost(() => rig.lcd.drawImage(0, 0, noise(1)))).toBeLessThan(1500);
  await text.lcd.print(fullScreen(0).join("")).flush();
  expect(rig.glass).toShowDots(wantedDots(rig.lcd));
  expect(text.glass).toShow(fullScreen(0));
  expect(Math.abs((await clockHz(rig)) - 2000)).toBeLessThan(100);
});
