import { readdirSync } from "node:fs";
import { cli } from "./processes";

const DRAWN = /[⠁-⣿]/;

const SHOWS = {
  "backpack.js": /The self-test/,
  "classic-board.js": /Running[^]*Goodbye/,
  "cyrillic.js": /Привет, робот![^]*21°C[^]*Їжак з'їв ґудзик/,
  "dashboard.js": /km\/h[^]*stop: the/,
  "dial.js": DRAWN,
  "european.js": /Grüße aus Łódź.*\n│Café: 2 €, señor/,
  "graphic-log.js": DRAWN,
  "graphic.js": DRAWN,
  "greenhouse.js": /Basil.*\n│Soil \d+%/,
  "grove.js": /Turn the knob.*\n│█/,
  "hello.js": /Hello, robot!.*\n│I ♥ you/,
  "japanese.js": /ｺﾝﾆﾁﾊ.*\n│ﾛﾎﾞｯﾄ 100/,
  "menu-encoder.js": />Drive.*\n│ Speed +60%/,
  "menu-keypad.js": /Light \d+.*\n│Press select/,
  "own-characters.js": /\.[⠁-⣿]\./,
  "pages.js": /Light +\d+[^]*Up for \d+ s/,
  "parts.js": /Press me/,
  "portrait.js": /^─{32}\n(?:[⠀-⣿]{32}\n){32}─{32}$/m,
  "robot-face.js": DRAWN,
  "ripples.js": DRAWN,
  "robot.js": /Sensor +\d+.*\n│Servo +\d+°/,
  "rover.js": /Parked.*\n│Ahead \d+ cm.*\n│Motors 2\d°C/,
  "two-displays.js": /Front[^]*Back/,
  "weather.js": DRAWN,
};

// wifi.js needs a board on a network, which network.spec.ts gives it.
const EXAMPLES = readdirSync("examples").filter((name) => /^[^.]+\.js$/.test(name) && name !== "wifi.js");

test.each(EXAMPLES)("examples/%s", async (name) => {
  const { code, stdout, stderr } = await cli(`simulate examples/${name} --seconds 3`);
  expect([code, stderr, stdout]).toEqual([0, "", expect.stringMatching(SHOWS[name])]);
  expect(stdout).not.toMatch(/shows as/);
});
