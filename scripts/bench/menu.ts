import { once } from "node:events";
import { CharLCD, GraphicLCD160x32, KeypadShield, Menu } from "../../lib/api";
import { KEYPAD_SHIELD, RECOMMENDED_PINS } from "../../lib/modules/headers";
import type { Rig } from "../rig/real-firmware";
import { checkDots, checkText, type Cost, measure } from "./trial";
import type { Work } from "./works";

const VOLTS = { none: 5, down: 1.25 };

const ANALOG_MESSAGE = 0xe0;

/** Resolves as the board sends its next reading of a channel: the worst moment for a contact to close. */
function justRead({ cable }: Rig, channel: number): Promise<number> {
  const reply = cable.reply.bind(cable);
  return new Promise((resolve) => {
    cable.reply = (byte, at) => {
      if (byte === ANALOG_MESSAGE + channel) {
        cable.reply = reply;
        resolve(at);
      }
      return reply(byte, at);
    };
  });
}

/** The longest time from the down key's contact to the last strobe, with the marker `before` rows down. */
async function keyToGlass(rig: Rig, before: number, shows?: string[]): Promise<Cost> {
  const { board } = rig;
  // The graphic module has a data line on A0.
  const channel = shows ? 0 : 2;
  rig.setVolts(channel, VOLTS.none);
  const lcd = shows
    ? new CharLCD({ board, module: "WH1602", pins: KEYPAD_SHIELD.pins })
    : new GraphicLCD160x32({ board, pins: RECOMMENDED_PINS.graphic });
  const keypad = new KeypadShield({ board, pin: channel });
  const items = [
    { label: "Speed", value: 5 },
    { label: "Lights", value: false },
    { label: "Mode", value: "eco", choices: ["eco", "sport"] },
  ];
  const menu = new Menu({ lcd, input: keypad, items });
  for (let count = 0; count < before; count++) menu.down();
  await lcd.flush();

  let waited = 0;
  const { ms } = await measure(rig, async () => {
    waited = -performance.now() + (await justRead(rig, channel));
    rig.setVolts(channel, VOLTS.down);
    await once(keypad, "press");
    rig.setVolts(channel, VOLTS.none);
    await lcd.flush();
  });
  menu.close();
  const [glass] = rig.breadboard.modules;
  if (lcd instanceof GraphicLCD160x32) checkDots(glass, lcd);
  else checkText(glass, shows ?? []);
  return { ms: ms - waited };
}

export const MENU_WORKS: Work[] = [
  {
    name: "key to glass, 16x2: the marker moves",
    ours: (rig) => keyToGlass(rig, 0, [" Speed         5", ">Lights      off"]),
    limit: { ms: 80 },
  },
  {
    name: "key to glass, 16x2: the list scrolls",
    ours: (rig) => keyToGlass(rig, 1, [" Lights      off", ">Mode        eco"]),
    limit: { ms: 120 },
  },
  { name: "key to glass, 160x32: two rows invert", ours: (rig) => keyToGlass(rig, 0), limit: { ms: 410 } },
];
