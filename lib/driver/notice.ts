import type { Write } from "../bus/bus";
import type { CharConfig, DisplayConfig, GraphicConfig } from "../catalog/display-config";
import { charControllerOf } from "../controllers";
import { displayAddress, displayControl, writeData } from "../controllers/hd44780";
import { NOTICE } from "../bus/winstar/commands";
import { Chipset } from "./graphic/chipset";

const SECOND_LINE = 0x40;

/** What WinstarFirmata writes to a display by itself when the computer has fallen silent. */
export function noticeFor(config: DisplayConfig): Write[] {
  return config.kind === "char" ? sayIt(config) : goBlank(config);
}

function sayIt({ module, i2c, wires, split }: CharConfig): Write[] {
  const { clear } = charControllerOf(module, i2c);
  const half = module.cols / 2;
  const wraps = module.cols < NOTICE.length && module.rows > 1;
  const [first, second] = split
    ? [NOTICE.slice(0, half), NOTICE.slice(half)]
    : wraps
      ? NOTICE.split(" ")
      : [NOTICE];
  const spelt = (text: string) => [...Buffer.from(text)].map(writeData);
  const start = [displayControl({ display: true, cursor: false, blink: false }), clear];
  return [
    ...(wires.E2 === undefined ? [] : start.map((write) => ({ ...write, enable: 2 }))),
    ...start,
    ...spelt(first),
    ...(second ? [displayAddress(SECOND_LINE), ...spelt(second)] : []),
  ];
}

/** Twice, since a chip on I2C may take the first for the argument of an instruction that was cut short. */
function goBlank(config: GraphicConfig): Write[] {
  const chipset = new Chipset(config);
  const off = chipset.description.power(false, chipset.setup);
  const steps = config.i2c ? [off, off] : [off];
  return chipset.chips.flatMap((chip) => Array.from(chipset.tell(chip, steps) as Iterable<Write>));
}
