import { checkChoice } from "../../lib/checks";
import { withFirmware } from "./firmware";
import { wholeFrames } from "./frames";
import { onEachController } from "./graphic";
import { onTheHost } from "./host";
import { onSlowLinks } from "./links";
import { fromAKey } from "./menu";
import { besideOthers } from "./neighbours";
import { onTheWire } from "./wire";

/** The host's come first, while the process is small. Some can be named, as in: npm run bench -- wire links */
const SECTIONS: Record<string, () => Promise<void>> = {
  host: onTheHost,
  wire: onTheWire,
  menu: fromAKey,
  links: onSlowLinks,
  firmware: withFirmware,
  frames: wholeFrames,
  neighbours: besideOthers,
  graphic: onEachController,
};

async function main(asked: string[]): Promise<void> {
  const names = Object.keys(SECTIONS);
  for (const name of asked.length > 0 ? asked : names)
    await SECTIONS[checkChoice("The section", name, names)]();
}

void main(process.argv.slice(2));
