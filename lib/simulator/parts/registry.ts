import type { Component, FiveBoard } from "../../board/five";
import { DISPLAY_REGISTERED } from "../../board/registration";
import { hex } from "../../checks";
import type { DisplayConfig } from "../../catalog/display-config";
import type { Unheard } from "../board/processor";
import { type I2cTarget, isDisplayAddress } from "../board/i2c-target";
import { addressOf, classesOf, controllerOf } from "./components";
import { type Kind, kindOf, SENDERS } from "./kinds";
import type { Look, Pins, Wired } from "./part";
import { standIn } from "./sensors/chips";

/** A part, with the components that it stands for. */
export interface Entry {
  wired: Wired;
  look: Look;
  label: string;
  components: object[];
}

/** These need no row, since each pin that they read gets a knob or a switch. */
const PLAIN = ["Sensor", "Pin", "Motion", "ReflectanceArray"];

/** Follows a board's components: wires the parts of each, or says that it is not simulated. */
export class PartRegistry {
  readonly #board: FiveBoard;
  readonly #pins: Pins;
  readonly #seen = new WeakSet<object>();
  readonly #standIns = new Map<number, I2cTarget>();
  /** The first thing at each I2C address. */
  readonly #onTheBus = new Map<number, string>();
  /** The chips that have been named. One can have several components, as an IMU has. */
  readonly #named = new Set<string>();
  #hasI2cDisplay = false;
  #entries: Entry[] = [];
  #register: object[] = [];

  constructor(board: FiveBoard, pins: Pins) {
    this.#board = board;
    this.#pins = pins;
    board.on(DISPLAY_REGISTERED, (display: object, { i2c }: DisplayConfig) => {
      this.#seen.add(display);
      this.#hasI2cDisplay ||= i2c !== undefined;
      this.#takeAddress(i2c?.address, "display");
    });
    // Johnny-Five has no event for a new component, and registers each before it is whole.
    const push = (...components: object[]) => {
      void Promise.resolve().then(() => this.entries);
      return Array.prototype.push.apply(board.register, components);
    };
    Object.defineProperty(board.register, "push", { value: push, configurable: true, writable: true });
  }

  /** The board asks at every message, so the list is kept until a component comes or goes. */
  get entries(): readonly Entry[] {
    const { register, io } = this.#board;
    if (register.length === this.#register.length && register.at(-1) === this.#register.at(-1))
      return this.#entries;
    this.#register = [...register];
    this.#entries = this.#entries.filter(({ components }) => register.includes(components[0]));
    for (const component of register) {
      if (component.io !== io || this.#seen.has(component)) continue;
      this.#seen.add(component);
      this.#add(component);
    }
    return this.#entries;
  }

  i2cAt(address: number): I2cTarget | undefined {
    const entry = this.entries.find(({ wired }) => wired.i2c && wired.address === address);
    return entry?.wired.i2c ?? this.#standIns.get(address);
  }

  /** A plugin that makes no component is known only by its messages. */
  nameSenderOf(message: Unheard): void {
    if (message.address !== undefined) {
      // A display may be looking for its address, and a component that was named may have a second one.
      if ((this.#hasI2cDisplay && isDisplayAddress(message.address)) || this.#standIns.size > 0) return;
      return this.#sayLeftOut(`I2C device at ${hex(message.address)}`);
    }
    const { label, needs, alsoSentBy } = SENDERS[message.command] ?? {
      label: `plugin that sends the command ${hex(message.command)}`,
      needs: "its own firmware",
    };
    if (this.#board.register.some((it) => classesOf(it).some((name) => name === alsoSentBy))) return;
    this.#sayNeeds(label, needs);
    this.#sayLeftOut(label);
  }

  #add(component: object): void {
    const kind = kindOf(component) ?? {};
    const { look, needs, caveat } = kind;
    const label = labelOf(kind, component);
    const parts = this.#wire(kind, component);
    if (!parts) return;
    if (needs) this.#sayNeeds(label, needs);
    if (!look || parts.length === 0) return this.#leaveOut(component);
    for (const wired of parts) {
      const { components } = this.#enter({ wired, look, label, components: [] }, component);
      const note = caveat?.(components.flatMap(classesOf));
      if (note) this.#pins.say(note);
    }
  }

  #wire({ wire }: Kind, component: object): Wired[] | undefined {
    const isFree = (pin: number) => this.#board.io.pins[pin]?.supportedModes?.length;
    // The pins of a part on an I2C driver, such as a PCA9685, are not the board's.
    const isOnBoard = ({ address, oneWire, pins }: Wired) =>
      (address !== undefined || oneWire || !("address" in component)) && pins.every(isFree);
    try {
      return [wire?.(this.#pins, component as never) ?? []].flat().filter(isOnBoard);
    } catch {
      // A component whose constructor threw, as after a slip in the REPL, stays registered and half made.
      return undefined;
    }
  }

  /** A sensor that is there already takes the component on, as a BME280 does its Thermometer and its Barometer. */
  #enter(fresh: Entry, component: object): Entry {
    const placeOf = ({ wired }: Entry) => [...wired.pins, wired.address].join();
    const isSame = (other: Entry) =>
      other.wired.join && other.look === fresh.look && placeOf(other) === placeOf(fresh);
    const entry = this.#entries.find(isSame) ?? fresh;
    if (entry === fresh) this.#entries.push(entry);
    if (entry.wired.i2c) this.#takeAddress(entry.wired.address, entry.label);
    entry.components.push(component);
    entry.wired.join?.(component);
    return entry;
  }

  #takeAddress(address: number | undefined, label: string): void {
    if (address === undefined) return;
    const first = this.#onTheBus.get(address) ?? label;
    this.#onTheBus.set(address, first);
    if (first !== label)
      this.#pins.say(
        `The ${first} and the ${label} are both at ${hex(address)}. Move one to another address.`,
      );
  }

  #leaveOut(component: object): void {
    const classes = classesOf(component);
    const [controller, address] = [controllerOf(component), addressOf(component)];
    // Johnny-Five's own LCD is a display, and no part.
    if (classes.includes("LCD") || (address === undefined && classes.some((name) => PLAIN.includes(name))))
      return;
    if (address !== undefined) this.#standIns.set(address, standIn());
    if (this.#named.has(controller || classes[0])) return;
    this.#named.add(controller || classes[0]);
    const { pin } = component as Component;
    const which = controller ? ` (${controller})` : typeof pin === "number" ? ` on pin ${pin}` : "";
    this.#sayLeftOut(classes[0] + which);
  }

  #sayLeftOut(label: string): void {
    this.#pins.say(
      `The ${label} is not simulated. The sketch runs on, but this part does nothing, and its readings are not real.`,
    );
  }

  #sayNeeds(label: string, firmware: string): void {
    this.#pins.say(`On a real board, the ${label} needs ${firmware}, not StandardFirmata or WinstarFirmata.`);
  }
}

function labelOf({ label, of, look }: Kind, component: object): string {
  const [own] = classesOf(component);
  const controller = controllerOf(component);
  if (look?.kind !== "sensor") return own === of ? (label ?? own) : own;
  return label ?? (/^(DEFAULT|ANALOG)?$/.test(controller) ? own : controller);
}
