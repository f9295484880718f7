/** WinstarFirmata's messages, as docs/firmware-protocol.md has them. */

const START_SYSEX = 0xf0;
const END_SYSEX = 0xf7;
const SYSEX_ID = 0x0b;
const VERSION = 2;

/** The bytes around a packet: those that start and end a sysex message, and its id. */
const ENVELOPE = 3;

export const QUERY = Buffer.of(START_SYSEX, SYSEX_ID, VERSION, END_SYSEX);

/** Packets are numbered modulo this. */
export const NUMBERS = 32;

/** Added to a number on the wire, so that Firmata finds no command or pin mode in it if a byte before it is damaged. */
const FIRST_NUMBER = 0x20;

export const REPLY = { receipt: 0, refusal: 1, identity: 2, timedOut: 3, rate: 4 } as const;

/** A request has one of these in place of a packet's number. */
export const REQUEST = { tryRate: 0x10, echo: 0x11, keepRate: 0x12, disarm: 0x13 } as const;

/** By their numbers. The first stands for the one in the board's sketch. */
export const RATES = [0, 115_200, 250_000] as const;

/** The longest reply that is kept. Later versions may add to the identity. */
const LONGEST_REPLY = 64;

/** In an identity, this follows the list of pins. */
const END_OF_PINS = 0x7f;

export interface Reply {
  kind: number;
  /** The number of the packet that the board waits for. */
  expected: number;
  rest: number[];
}

export interface Identity {
  version: number;
  /** The PWM pins whose frequency goes up while CL runs. */
  spedUp: number[];
  /** From version 2 on. */
  features?: {
    /** How many bytes the board can hold while a packet plays. */
    creditBytes: number;
    /** Its room for the commands of the timeout. */
    failsafeBytes: number;
    highestRate: number;
  };
}

export function identityOf({ rest: [version, ...more] }: Reply): Identity {
  const end = more.indexOf(END_OF_PINS);
  const [low, high, roomLow, roomHigh, highestRate] = more.slice(end + 1);
  const features = { creditBytes: low | (high << 7), failsafeBytes: roomLow | (roomHigh << 7), highestRate };
  const hasFeatures = version >= 2 && more.length > end + 5;
  return { version, spedUp: more.slice(0, end), features: hasFeatures ? features : undefined };
}

/** The size on the wire of a packet with so many bytes of commands. */
export function packetSize(commands: number): number {
  return commands + Math.ceil(commands / 7) + 6;
}

export function packetOf(number: number, commands: readonly number[]): Buffer {
  // The number also tells an even length from an odd one. The CRC alone would miss one lost byte in 16,384.
  const isEven = (packetSize(commands.length) - ENVELOPE) % 2 === 0;
  const body = [FIRST_NUMBER + number + (isEven ? NUMBERS : 0)];
  for (let at = 0; at < commands.length; at += 7) {
    const group = commands.slice(at, at + 7);
    const tops = group.reduce((bits, byte, i) => bits | ((byte >> 7) << i), 0);
    body.push(tops, ...group.map((byte) => byte & 0x7f));
  }
  return sealed(body);
}

/** Its bytes have seven bits. */
export function requestOf(request: number, bytes: readonly number[] = []): Buffer {
  return sealed([request, ...bytes]);
}

function sealed(body: readonly number[]): Buffer {
  const crc = crc14(body);
  return Buffer.of(START_SYSEX, SYSEX_ID, ...body, crc & 0x7f, crc >> 7, END_SYSEX);
}

function crc14(bytes: readonly number[]): number {
  let crc = 0x3fff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let shifts = 0; shifts < 8; shifts++) crc = crc & 1 ? (crc >> 1) ^ 0x2804 : crc >> 1;
  }
  return crc;
}

/** A sum does not show a zero that was lost or came twice, nor two bytes that changed places. The form does. */
function isWellFormed({ kind, expected, rest }: Reply): boolean {
  if (expected >= NUMBERS) return false;
  if (kind === REPLY.identity) return rest[0] >= 1 && rest.includes(END_OF_PINS, 1);
  if (kind === REPLY.rate) return rest.length >= 2;
  return kind <= REPLY.timedOut && rest.length === (kind === REPLY.timedOut ? 1 : 0);
}

/**
 * Makes a listener for all that a board sends, which picks out the sound replies. `firmata-io`'s own way to do so
 * is one table for every board in the process.
 */
export function replyReader(hear: (reply: Reply) => void): (data: Uint8Array) => void {
  let message: number[] | undefined;
  const finish = ([id, ...body]: number[]) => {
    const sum = body.reduce((total, byte) => total + byte, 0);
    if (id !== SYSEX_ID || body.length < 3 || (sum & 0x7f) !== 0x7f) return;
    const reply = { kind: body[0], expected: body[1], rest: body.slice(2, -1) };
    if (isWellFormed(reply)) hear(reply);
  };
  return (data) => {
    for (const byte of data) {
      if (byte === END_SYSEX && message) finish(message);
      if (byte >= 0x80) message = byte === START_SYSEX ? [] : undefined;
      else if (message && message.push(byte) > LONGEST_REPLY) message = undefined;
    }
  };
}
