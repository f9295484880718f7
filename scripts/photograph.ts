/** Puts a picture of a simulated module into docs/images. */
import { writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { type ConnectedDisplay, connectDisplay, disconnectDisplay } from "../lib/cli/connected-display";
import { type AnyLcd, setupFor } from "../lib/cli/display-flags";
import { SimulatorSession } from "../lib/runner/session";

export function save(name: string, png: Buffer): void {
  writeFileSync(
    `docs/images/${name}.png`,
    PNG.sync.write(PNG.sync.read(png), { colorType: 2, deflateStrategy: 0 }),
  );
}

export async function simulated(module: string): Promise<Required<ConnectedDisplay>> {
  const connected = await connectDisplay(new SimulatorSession(), setupFor(module, {}), {
    simulate: true,
    sigint: false,
  });
  return connected as Required<ConnectedDisplay>;
}

export async function photograph(
  name: string,
  module: string,
  scale: number,
  draw: (lcd: AnyLcd) => unknown,
) {
  const { board, lcd, glass } = await simulated(module);
  draw(lcd);
  await lcd.flush();
  save(name, glass.toPNG(scale));
  await disconnectDisplay({ board, lcd });
}
