import { setTimeout as sleep } from "node:timers/promises";
import { escaped } from "../../checks";
import { CharLCD } from "../../api";
import {
  type ConnectFlags,
  type ConnectedDisplay,
  disconnectDisplay,
  connectDisplay,
} from "../connected-display";
import { connectOptionsOf } from "../board-flags";
import { setupFor } from "../display-flags";
import { isControllerName } from "../../controllers";
import { SimulatorSession } from "../../runner/session";
import { glassOf, isTerminal, watch } from "../../runner/terminal-view";
import { charTour, graphicTour, type Slide } from "./tours";
import { serve, wantsWeb } from "../../runner/web-view";

const FRAME_MS = 150;

export async function demo(module: string | undefined, flags: ConnectFlags): Promise<number> {
  const simulate = flags.port === undefined;
  const setups = [
    setupFor(module ?? (isControllerName(flags.controller) ? String(flags.controller) : "WH2004A"), flags),
  ];
  if (module === undefined && simulate) setups.push(setupFor("WG16032A", {}));
  const session = new SimulatorSession();
  const connectedDisplays: ConnectedDisplay[] = [];
  for (const setup of setups)
    connectedDisplays.push(await connectDisplay(session, setup, connectOptionsOf({ ...flags, simulate })));
  await serve(session, flags);

  // Not `lcd.module`: its letters may be a guess, for which `wiring` would give too small a resistor.
  const names = setups.map(({ name }) => name).join(" and ");
  console.log(
    `${names}, ${simulate ? "simulated. For a real board, add --port auto" : `on ${escaped(connectedDisplays[0].board.port)}`}.`,
  );
  if (isTerminal()) {
    console.log("Ctrl-C ends the demo.");
    watch(session);
    await Promise.all(connectedDisplays.map(tourForEver));
  }
  for (const connected of connectedDisplays) {
    // With nobody watching, only the last picture of each slide matters.
    const watched = !simulate || wantsWeb(flags);
    for (const slide of slidesOf(connected)) {
      await play(connected, slide, watched);
      console.log(
        `\n${slide.title}\n${connected.glass ? glassOf(connected.glass) : connected.lcd.toString()}`,
      );
    }
    await disconnectDisplay(connected);
  }
  for (const line of session.faultLines) console.error(line);
  return session.faults.length > 0 ? 1 : 0;
}

function slidesOf({ lcd }: ConnectedDisplay): Slide[] {
  return lcd instanceof CharLCD ? charTour(lcd) : graphicTour(lcd);
}

async function tourForEver(connected: ConnectedDisplay): Promise<never> {
  for (;;) for (const slide of slidesOf(connected)) await play(connected, slide, true);
}

async function play({ lcd }: ConnectedDisplay, slide: Slide, watched: boolean): Promise<void> {
  for (let frame = 0; frame < slide.frames; frame++) {
    slide.draw(frame);
    if (watched) await Promise.all([lcd.flush(), sleep(FRAME_MS)]);
  }
  await lcd.flush();
}
