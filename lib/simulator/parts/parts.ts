import type { Component, FiveBoard } from "../../board/five";
import { pinLabel } from "../../board/pin-names";
import { hex } from "../../checks";
import { Mcp230xx } from "../controllers/mcp230xx";
import type { Simulation } from "../simulation";
import { wiredFor } from "./components";
import { bareInput, keypadShield, knob } from "./inputs";
import type { Wired, Part, Pins, Rest } from "./part";

const [INPUT, PWM, PULLUP] = [0, 3, 11];

/** RS, E and DB4 to DB7 of every keypad shield, whose keys are on A0. */
const SHIELD_WIRES = "8,9,4,5,6,7";

/** The shape of the id that Johnny-Five makes up for a component that has none. */
const MADE_UP_ID = /^[\dA-F]{8}-[\dA-F-]{27}$/i;

/** For the classes whose own names would puzzle. */
const NAMES: Record<string, string | undefined> = {
  Led: "LED",
  RGB: "RGB LED",
  KeypadShield: "Keypad",
  RotaryEncoder: "Encoder",
};

interface Named {
  wired: Wired;
  name: string;
  component?: Component;
}

/** The parts that a sketch has made on a simulated board. */
export class Parts {
  readonly #board: FiveBoard;
  readonly #simulation: Simulation;
  readonly #pins: Pins;
  #register: Component[] = [];
  #made: Named[] = [];

  constructor(board: FiveBoard, simulation: Simulation) {
    const { io } = board;
    this.#board = board;
    this.#simulation = simulation;
    this.#pins = {
      get analog() {
        return io.analogPins ?? [];
      },
      label: (pin) => pinLabel(io, pin),
      isPwm: (pin) => io.pins[pin]?.mode === PWM,
      known: (pin) => io.pins[pin]?.value ?? 0,
      driven: (pin) => simulation.pinValue(pin),
      ground: (address, pin, held) => {
        const chip = simulation.breadboard.backpacks.get(address);
        if (chip instanceof Mcp230xx) chip.ground(pin, held);
      },
      setLevel: (pin, level) => simulation.setDigital(pin, level),
      setReading: (pin, reading) => simulation.setAnalog(pinLabel(io, pin), reading),
    };
  }

  /** Inputs come first. Each pin that the sketch reads, and that no known part has, gets a knob or a switch. */
  get all(): Part[] {
    const made = this.#ofComponents();
    const taken = new Set(made.flatMap(({ wired }) => wired.pins));
    const others = [...this.#board.io.pins.keys()].flatMap((pin) =>
      taken.has(pin) ? [] : this.#readAt(pin),
    );
    const [inputs, outputs] = [made.filter(({ wired }) => wired.set), made.filter(({ wired }) => !wired.set)];
    return [...inputs, ...others, ...outputs].map(({ wired, name }) => ({
      ...wired,
      name,
      pins:
        wired.address === undefined ? wired.pins.map((pin) => this.#pins.label(pin)) : [hex(wired.address)],
    }));
  }

  /** The level of a digital input that nobody touches, if it belongs to a part that rests. */
  restingLevel(pin: number): 0 | 1 | undefined {
    return this.#restsAt(pin).find((rest) => "level" in rest)?.level;
  }

  /** The same for an analog channel. */
  restingReading(channel: number): number | undefined {
    const pin = this.#pins.analog[channel];
    const rests = [...this.#restsAt(pin), ...(this.#shieldAt(pin)?.rest?.() ?? [])];
    return rests.find((rest) => "reading" in rest)?.reading;
  }

  #restsAt(pin: number): Rest[] {
    const here = this.#ofComponents().filter(({ wired }) => wired.pins.includes(pin));
    return here.flatMap(({ wired }) => wired.rest?.() ?? []).filter((rest) => rest.pin === pin);
  }

  /** The board asks at every message, so the list is kept until a component comes or goes. */
  #ofComponents(): Named[] {
    const { register, io } = this.#board;
    if (register.length === this.#register.length && register.at(-1) === this.#register.at(-1))
      return this.#made;
    this.#register = [...register];
    return (this.#made = register
      .filter((component) => component.io === io)
      .flatMap((component) =>
        wiredFor(this.#pins, component).map((wired) => ({ wired, component, name: nameOf(component) })),
      )
      // The pins of a part on an I2C driver, such as a PCA9685, are not the board's.
      .filter(({ wired, component }) => wired.address !== undefined || !("address" in component))
      .filter(({ wired }) => wired.pins.every((pin) => io.pins[pin]?.supportedModes?.length)));
  }

  /** A sketch for a keypad shield may decode the keys by itself, from a plain sensor. */
  #shieldAt(pin: number): Wired | undefined {
    return pin === this.#pins.analog[0] && this.#hasShield() ? keypadShield(this.#pins, pin) : undefined;
  }

  #hasShield(): boolean {
    return this.#simulation.modules.some(
      ({ assembly: { wires } }) =>
        [wires.RS, wires.E, wires.DB4, wires.DB5, wires.DB6, wires.DB7].join() === SHIELD_WIRES,
    );
  }

  #readAt(pin: number): Named[] {
    const { io, register } = this.#board;
    const named = (wired: Wired, number: number, fallback: string) => {
      const owner = register.findLast(
        (it) => it.pin === number && !this.#made.some(({ component }) => component === it),
      );
      return [{ wired, name: owner ? nameOf(owner) : fallback }];
    };
    const channel = this.#pins.analog.indexOf(pin);
    if (io.listenerCount(`analog-read-${channel}`) > 0) {
      const shield = this.#shieldAt(pin);
      return shield ? [{ wired: shield, name: "Keypad" }] : named(knob(this.#pins, pin), channel, "Sensor");
    }
    const isRead = io.listenerCount(`digital-read-${pin}`) > 0;
    const isDisplays = this.#simulation.modules.some(({ assembly }) =>
      Object.values(assembly.wires).includes(pin),
    );
    if (!isRead || isDisplays || ![INPUT, PULLUP].includes(io.pins[pin]?.mode ?? -1)) return [];
    return named(bareInput(this.#pins, pin), pin, "Input");
  }
}

function nameOf(component: object): string {
  const { id } = component as { id?: unknown };
  if (typeof id === "string" && !MADE_UP_ID.test(id)) return id;
  const kind = component.constructor.name;
  return NAMES[kind] ?? kind;
}
