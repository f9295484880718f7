/** The pictures of the menu, the row of blocks and the handout. */
import { writeFileSync } from "node:fs";
import { Menu } from "../lib/api";
import { disconnectDisplay } from "../lib/cli/connected-display";
import { type AnyLcd, setupFor, sourceOf } from "../lib/cli/display-flags";
import { svgOf } from "../lib/cli/wiring/handout";
import { planFor } from "../lib/cli/wiring/plan";
import { photograph, save, simulated } from "./photograph";

function menuOn(lcd: AnyLcd): Menu {
  const items = [
    { label: "Speed", value: 5, min: 0, max: 9 },
    { label: "Lights", value: false },
    { label: "Go", action: () => undefined },
    { label: "Battery", read: () => 7.4, unit: " V" },
    { label: "More", items: [] },
  ];
  return new Menu({ lcd, items, highlight: "invert" });
}

export async function manualPictures(): Promise<void> {
  await photograph("menu-editing", "WH1602", 4, (lcd) => menuOn(lcd).select().up().up().close());
  await photograph("menu-graphic", "WG16032A", 4, (lcd) => menuOn(lcd).down().close());

  const { board, lcd, glass } = await simulated("WH1602");
  await lcd.flush();
  glass.powerCycle();
  save("blocks", glass.toPNG(4));
  writeFileSync("docs/images/handout.svg", svgOf(planFor(glass.config, sourceOf(setupFor("WH1602", {})))));
  await disconnectDisplay({ board, lcd });
}
