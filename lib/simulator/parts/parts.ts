import type { FiveBoard } from "../../board/five";
import { pinLabel } from "../../board/pin-names";
import { onKeypadShield } from "../../catalog/headers";
import { hex } from "../../checks";
import type { Attachments, Unheard } from "../board/processor";
import type { Breadboard } from "../board/breadboard";
import type { Cable } from "../board/cable";
import { INPUT, PULLUP, PWM } from "../board/firmata-pin";
import type { I2cTarget } from "../board/i2c-target";
import type { OneWireTarget } from "../board/one-wire";
import type { VirtualArduino } from "../board/virtual-arduino";
import { Mcp230xx } from "../controllers/mcp230xx";
import { namesOf } from "./components";
import { bareInput, keypadShield, knob } from "./inputs";
import { KEYPAD, KNOB, SWITCH } from "./kinds";
import type { Look, Part, Pins, Rest, Wired } from "./part";
import { type Entry, PartRegistry } from "./registry";

/** What the parts need of the simulation. */
interface Simulation {
  cable: Cable;
  breadboard: Breadboard;
  pinValue(pin: number): number;
  setDigital(pin: number, level: 0 | 1): void;
}

/** The parts that a sketch has made on a simulated board. They are read off `board.register`, by their classes' names. */
export class Parts implements Attachments {
  readonly #board: FiveBoard;
  readonly #simulation: Simulation;
  readonly #pins: Pins;
  readonly #registry: PartRegistry;

  constructor(board: FiveBoard, simulation: Simulation, arduino: VirtualArduino) {
    this.#board = board;
    this.#simulation = simulation;
    this.#pins = pinsOf(board, simulation, arduino);
    this.#registry = new PartRegistry(board, this.#pins);
  }

  /** Inputs come first. Each pin that the sketch reads, and that no known part has, gets a knob or a switch. */
  get all(): Part[] {
    const made = this.#registry.entries;
    const taken = new Set(made.flatMap(({ wired }) => wired.pins));
    const others = [...this.#board.io.pins.keys()].flatMap((pin) =>
      taken.has(pin) ? [] : this.#readAt(pin),
    );
    const [inputs, outputs] = [made.filter(({ wired }) => wired.set), made.filter(({ wired }) => !wired.set)];
    return [...inputs, ...others, ...outputs].map(({ wired, look, label, components }) => {
      const ids = components.flatMap(namesOf);
      const aliases = [...ids, ...components.map(({ constructor }) => constructor.name)];
      const address = wired.address === undefined ? [] : [hex(wired.address)];
      const pins = [...wired.pins.map((pin) => this.#pins.label(pin)), ...address];
      return { ...look, ...wired, name: ids.at(0) ?? label, label, aliases, pins };
    });
  }

  /** The level of a digital input that nobody touches, if it belongs to a part that rests. */
  restingLevel(pin: number): 0 | 1 | undefined {
    return this.#restsAt(pin).find((rest) => "level" in rest)?.level;
  }

  reading(channel: number): number | undefined {
    const pin = this.#pins.analog[channel];
    const rests = [...this.#restsAt(pin), ...(this.#shieldAt(pin)?.rest?.() ?? [])];
    return rests.find((rest) => "reading" in rest)?.reading;
  }

  i2c(address: number): I2cTarget | undefined {
    return this.#registry.i2cAt(address);
  }

  echo(pin: number): number | undefined {
    return this.#at(pin)
      .find((wired) => wired.echo)
      ?.echo?.();
  }

  oneWire(pin: number): OneWireTarget[] {
    return this.#at(pin).flatMap((wired) => wired.oneWire ?? []);
  }

  unheard(message: Unheard): void {
    if (this.#simulation.cable.commandsSent.has(message.command)) this.#registry.nameSenderOf(message);
  }

  /** The sensors' chips forget their settings. */
  powerCycle(at: number): void {
    for (const { wired } of this.#registry.entries) wired.i2c?.powerOn(at);
  }

  #at(pin: number): Wired[] {
    return this.#registry.entries.filter(({ wired }) => wired.pins.includes(pin)).map(({ wired }) => wired);
  }

  #restsAt(pin: number): Rest[] {
    return this.#at(pin)
      .flatMap((wired) => wired.rest?.() ?? [])
      .filter((rest) => rest.pin === pin);
  }

  /** A sketch for a keypad shield may decode the keys by itself, from a plain sensor. */
  #shieldAt(pin: number): Wired | undefined {
    if (pin !== this.#pins.analog[0]) return undefined;
    const hasShield = this.#simulation.breadboard.modules.some(({ config }) => onKeypadShield(config));
    return hasShield ? keypadShield(this.#pins, pin) : undefined;
  }

  #readAt(pin: number): Entry[] {
    const { io, register } = this.#board;
    const named = (wired: Wired, look: Look, number: number, fallback: string) => {
      const owner = register.findLast(
        (it) =>
          it.pin === number && !this.#registry.entries.some(({ components }) => components.includes(it)),
      );
      return [{ wired, look, label: owner?.constructor.name ?? fallback, components: owner ? [owner] : [] }];
    };
    const channel = this.#pins.analog.indexOf(pin);
    if (io.listenerCount(`analog-read-${channel}`) > 0) {
      const shield = this.#shieldAt(pin);
      if (shield) return [{ wired: shield, look: KEYPAD, label: "Keypad", components: [] }];
      return named(knob(this.#pins, pin), KNOB, channel, "Sensor");
    }
    const isRead = io.listenerCount(`digital-read-${pin}`) > 0;
    const isDisplays = this.#simulation.breadboard.modules.some(({ config }) =>
      Object.values(config.wires).includes(pin),
    );
    if (!isRead || isDisplays || ![INPUT, PULLUP].includes(io.pins[pin]?.mode ?? -1)) return [];
    return named(bareInput(this.#pins, pin), SWITCH, pin, "Input");
  }
}

function pinsOf(board: FiveBoard, simulation: Simulation, arduino: VirtualArduino): Pins {
  const { io } = board;
  const channelOf = (pin: number) => pin - arduino.model.firstAnalog;
  const said = new Set<string>();
  return {
    get analog() {
      return io.analogPins ?? [];
    },
    label: (pin) => pinLabel(io, pin),
    isPwm: (pin) => io.pins[pin]?.mode === PWM,
    known: (pin) => io.pins[pin]?.value ?? 0,
    driven: (pin) => simulation.pinValue(pin),
    stepper: (number) => arduino.sketch.steppers.positionOf(number, performance.now()),
    ground: (address, pin, held) => {
      const chip = simulation.breadboard.i2cChips.get(address);
      if (chip instanceof Mcp230xx) chip.pins.hold(pin, held ? 0 : undefined);
    },
    setLevel: (pin, level) => simulation.setDigital(pin, level),
    setReading: (pin, reading) => {
      if (reading === undefined) arduino.analog.delete(channelOf(pin));
      else arduino.analog.set(channelOf(pin), reading);
    },
    heldReading: (pin) => arduino.analog.get(channelOf(pin)),
    say: (message) => {
      // Later, since a listener could throw, or make a component, in the middle of the board's work.
      if (!said.has(message)) void Promise.resolve().then(() => board.warn("Simulator", message));
      said.add(message);
    },
  };
}
