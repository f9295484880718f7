/** How a driver works an expander that carries a 4-bit bus. Levels and masks have a bit for each of its pins. */
export interface Expander {
  /** The register that holds the bus lines, if the chip has registers. */
  port?: number;
  /** The number of the first pin in that register. */
  firstPin: number;
  /** Two messages fit the board's buffer, so one travels while the other runs. */
  statesPerMessage: number;
  /** The fewest messages that hold whole characters, which take four states each. Default 1. */
  messagesPerBatch?: number;
  /** The transfers that bring it from any state to one in which only `outputs` are driven, at these levels. */
  setUp?(levels: number, outputs: number): number[][];
  /** The transfer that makes only these pins of the bus's register outputs. */
  direction?(outputs: number): number[];
}

/** IOCON's bit that stops the register pointer from counting on, so that one transfer can carry many levels. */
const SEQOP = 0x20;

const MCP23008 = { IODIR: 0x00, IOCON: 0x05, GPIO: 0x09 };

export const MCP23017 = { IODIRA: 0x00, IODIRB: 0x01, IOCON: 0x0a, GPPUA: 0x0c, GPIOA: 0x12, GPIOB: 0x13 };

/** Where a program that set IOCON's BANK bit has left that register. Otherwise 0 is harmless there. */
const BANKED_IOCON = 0x05;

const bothPorts = (bits: number) => [bits & 0xff, (bits >> 8) & 0xff];

/** Its high outputs are only weak pull-ups, so it needs no directions. */
export const BARE_PORT: Expander = { firstPin: 0, statesPerMessage: 12 };

export const ONE_PORT: Expander = {
  port: MCP23008.GPIO,
  firstPin: 0,
  // With the register's byte, two messages of 12 would be one byte too many for the buffer.
  statesPerMessage: 10,
  messagesPerBatch: 2,
  setUp: (levels, outputs) => [
    [MCP23008.IOCON, SEQOP],
    [MCP23008.GPIO, levels],
    [MCP23008.IODIR, ~outputs & 0xff],
  ],
};

/** Its pointer swings between ports B and A, so each state takes two bytes. */
export const TWO_PORTS: Expander = {
  port: MCP23017.GPIOB,
  firstPin: 8,
  statesPerMessage: 4,
  setUp: (levels, outputs) => [
    [BANKED_IOCON, 0],
    [MCP23017.IOCON, SEQOP],
    [MCP23017.GPIOA, ...bothPorts(levels)],
    [MCP23017.IODIRA, ...bothPorts(~outputs)],
    // For the keys, and the data lines during a read. They come last, or E would rise while it is an input.
    [MCP23017.GPPUA, 0xff, 0xff],
  ],
  direction: (outputs) => [MCP23017.IODIRB, (~outputs >> 8) & 0xff],
};
