import { readdirSync, readFileSync } from "node:fs";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { BAUD_RATES } from "../board/baud-rate";
import { escaped, messageOf } from "../checks";

const SKETCH_NAME = "WinstarFirmata";

const WHAT_IS_LOST = `Uploading it replaces the firmware that the board has. An HC-SR04 (PingFirmata), a DS18B20 or a
stepper (ConfigurableFirmata) and NeoPixels (node-pixel) would then stop working. It does not
compile for an Uno R4. In these cases, and on Wi-Fi, add it to the firmware that you have: see
"Adding it to another firmware" in node_modules/johnny-five-winstar/docs/guides/firmware.md.`;

export const WHEN_TO_BOTHER = `
StandardFirmata is enough for most sketches. Upload WinstarFirmata instead to animate a graphic
display, or to stop the 160x32's flicker. Your JavaScript stays the same, and so does every
component that works on StandardFirmata.

${WHAT_IS_LOST}

Example: winstar-lcd firmware .`;

/** Writes the Arduino sketch into a folder of its own. If any file is in the way, it writes none. */
export async function firmware(parent: string, flags: { baud: string; force?: boolean }): Promise<number> {
  const folder = resolve(parent, SKETCH_NAME);
  const files = firmwareFiles(Number(flags.baud));
  const cannotWrite = (cause: unknown): never => {
    throw new Error(`Cannot write into ${folder}. Name a folder of your own. (${messageOf(cause)})`, {
      cause,
    });
  };
  const changed = await changedIn(folder, Object.keys(files)).catch(cannotWrite);
  if (changed.length > 0 && !flags.force) {
    throw new Error(
      `Nothing was written, since ${new Intl.ListFormat("en-GB").format(changed)} in ${folder} ` +
        `${changed.length > 1 ? "have" : "has"} been changed, or came from another version. ` +
        "Add --force to overwrite, or name another folder.",
    );
  }
  await mkdir(folder, { recursive: true }).catch(cannotWrite);
  for (const [name, text] of Object.entries(files))
    await writeFile(join(folder, name), text).catch(cannotWrite);
  console.log(nextSteps(join(folder, `${SKETCH_NAME}.ino`), Number(flags.baud)));
  return 0;
}

/** The sketch's files by name, set to a baud rate. */
export function firmwareFiles(baudRate: number = BAUD_RATES[0]): Record<string, string> {
  const folder = join(dirname(require.resolve("johnny-five-winstar/package.json")), "firmware", SKETCH_NAME);
  const read = (name: string) =>
    readFileSync(join(folder, name), "utf8").replace(/(?<=BAUD_RATE = )\d+/, String(baudRate));
  const names = readdirSync(folder).filter((name) => /\.(ino|h)$/.test(name));
  return Object.fromEntries(names.map((name) => [name, read(name)]));
}

/** The files that are not as this command writes them, at any baud rate. Throws if one could not be replaced. */
async function changedIn(folder: string, names: string[]): Promise<string[]> {
  const ours = BAUD_RATES.map((rate) => firmwareFiles(rate));
  const changed = [];
  for (const name of names) {
    const text = await readFile(join(folder, name), { encoding: "utf8", flag: "r+" }).catch(
      (error: NodeJS.ErrnoException) => {
        if (error.code !== "ENOENT") throw error;
      },
    );
    if (text !== undefined && !ours.some((files) => files[name] === text)) changed.push(name);
  }
  return changed;
}

function nextSteps(path: string, baudRate: number): string {
  const rate =
    baudRate === BAUD_RATES[0]
      ? ["Your JavaScript stays as it is."]
      : [
          "connect() finds this rate by itself, but new five.Board() does not.",
          `It starts a second sooner as connect({ baudRate: ${baudRate} }).`,
        ];
  return [
    `Wrote ${escaped(path)}, for ${baudRate.toLocaleString("en")} baud. To upload it:`,
    "",
    "1. Open that file in the Arduino IDE.",
    '2. In Tools > Manage Libraries, install "Firmata" (2.5.8 or later) and "Servo".',
    "3. Choose your board in Tools > Board, and its port in Tools > Port.",
    "4. Stop any JavaScript that is using the board, and choose Sketch > Upload.",
    "",
    ...rate,
    "To check, run: npx winstar-lcd doctor <module>",
    "",
    WHAT_IS_LOST,
  ].join("\n");
}
