import { createHash, randomBytes } from "node:crypto";
import { hex } from "../../checks";
import { type DisplayConfig, type GraphicConfig, headerOf, lookAlikesOf } from "../../catalog/display-config";
import type { Signal } from "../../catalog/headers";
import { ROM_NAMES } from "../../catalog/part-number";
import { romNamed } from "../../surface/text/rom";
import type { DisplaySetup } from "../display-flags";
import { signalsOf } from "../wiring/graphic-plan";
import { formOf } from "../wiring/plan";
import { otherComPins, otherLayout, otherSelects } from "./graphic-suspects";
import { healthyGlass } from "./patterns";
import { looseDataLines } from "./swaps";

/** A fault that a practice run keeps secret. */
export interface HiddenFault {
  /** As `--fault` takes it. */
  fault: string;
  /** As it is revealed. */
  story: string;
}

/** Picks a fault for `--fault random`, or always the same one for `random=7`. */
export async function hiddenFault(
  flag: string | undefined,
  setup: DisplaySetup,
): Promise<HiddenFault | undefined> {
  if (flag === undefined || !/^random(=|$)/i.test(flag)) return undefined;
  const [kind, variant] = flag.includes("=")
    ? createHash("sha256").update(flag.toLowerCase()).digest()
    : randomBytes(2);
  const kinds = faultsFor(await healthyGlass(setup, ({ config }) => config));
  const faults = kinds[kind % kinds.length];
  return faults[variant % faults.length];
}

/** What can go wrong with this module and wiring, by kind, so that each kind is as likely as another. */
export function faultsFor(config: DisplayConfig): HiddenFault[][] {
  const data = looseDataLines(config);
  const controls = (["E", "RS", "A0", "CL"] as const).filter((line) => config.wires[line] !== undefined);
  const swaps = data.slice(1).map((line, i) => ({
    fault: `swap=${data[i]},${line}`,
    story: `The wires of ${data[i]} and ${line} had changed places.`,
  }));
  return [
    contrasts(config),
    controls.map(loose),
    data.map(loose),
    swaps,
    ...otherModules(config),
    otherAddress(config),
  ].filter((kind) => kind.length > 0);
}

/** The module pulls an open input high, except E and its clock. */
function loose(line: Signal): HiddenFault {
  const level = line === "E" || line === "CL" ? "low" : "high";
  return { fault: `${line}=${level}`, story: `${line} had no contact, and so stayed ${level}.` };
}

function contrasts(config: DisplayConfig): HiddenFault[] {
  const signals = config.kind === "graphic" ? signalsOf(config) : headerOf(config);
  if (config.kind === "char" && config.controller.booster) {
    const supply = { fault: "supply=3.3", story: "It had 3.3 V, and a contrast that suits 5 V." };
    return [
      { fault: "contrast=low", story: "Its screen needed a higher contrast than most." },
      { fault: "contrast=high", story: "Its screen needed a lower contrast than most." },
      ...(config.boosted ? [] : [supply]),
    ];
  }
  if (formOf(config) === "cable" || !signals.includes("VO")) return [];
  return Object.entries({ low: "nothing showed", high: "every dot was dark" }).map(([end, effect]) => ({
    fault: `contrast=${end}`,
    story: `The contrast potentiometer was at the end where ${effect}.`,
  }));
}

/** The ways for a module not to be what the sketch says. */
function otherModules(config: DisplayConfig): HiddenFault[][] {
  if (config.kind === "graphic") return graphicFaults(config);
  const { module } = config;
  // An OLED has all four tables, and shows the one that it is asked for.
  const roms = ROM_NAMES.filter((rom) => !module.oled && romNamed(rom) !== romNamed(module.rom));
  return [
    roms.map((rom) => ({ fault: `rom=${rom}`, story: `The module had the ${rom} ROM, not ${module.rom}.` })),
  ];
}

export function graphicFaults(config: GraphicConfig): HiddenFault[][] {
  const { module, chips, i2c } = config;
  const one = (fault: string, story: string) => [{ fault, story }];
  const controllers = lookAlikesOf(config).flatMap((name) =>
    one(`controller=${name}`, `The module had the ${name}, not the ${module.controller}.`),
  );
  if (i2c) {
    const comPins = otherComPins(config);
    return [
      controllers,
      one(`comPins=${comPins}`, `Its rows were joined to the chip in the order "${comPins}".`),
      // Beside a look-alike, that is the same picture as the other controller's.
      controllers.length > 0
        ? []
        : one("columnOffset=2", "Its screen started two columns further along the chip."),
      config.wires.RST === undefined ? one("RES=unwired", "It had a pin RES, which nothing pulsed.") : [],
    ];
  }
  if (chips.length === 1) return [];
  const dead = chips.flatMap(({ x, y, width, height }, i) => {
    const [axis, from, size] = width < module.width ? ["x", x, width] : ["y", y, height];
    return one(`chip=${i}`, `The chip for ${axis} ${from} to ${from + size - 1} was dead.`);
  });
  const [layout, selects] = [otherLayout(config), otherSelects(config)];
  if (config.controller.layouts)
    return [one(`layout=${layout}`, `The module's chips were laid out as ${layout}.`), dead];
  return [
    one("swap=CS1,CS2", "The wires of CS1 and CS2 had changed places."),
    selects ? one(`selects=${selects}`, `A ${selects} level selected the module's chips.`) : [],
    controllers,
    dead,
  ];
}

/** One that the display does not find by itself. */
function otherAddress({ i2c }: DisplayConfig): HiddenFault[] {
  if (!i2c?.answersReads) return [];
  const other = i2c.address ^ 1;
  if (i2c.isSought && i2c.addresses.usual?.includes(other)) return [];
  return [{ fault: `address=${hex(other)}`, story: `It was at the I2C address ${hex(other)}.` }];
}
