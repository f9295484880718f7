/** A board that the simulator can be. None of it is shared with the drivers' table of boards. */
export interface BoardModel {
  /** As a message names it. */
  name: string;
  pins: number;
  /** A0. Every pin from here on is an analog input. */
  firstAnalog: number;
  /** The pins below this one are the serial port's. */
  firstFree: number;
  pwm: readonly number[];
  i2c: readonly number[];
  /** Native USB and a network hold the host back, where a UART loses what overflows its buffer. */
  link: "uart" | "usb" | "network";
  /** The size of each of a UART's two buffers. */
  buffer: number;
  /** A message's time when messages have piled up. On a 16 MHz AVR two of them make a strobe of 96 µs. */
  messageMs: number;
  /** Whether a port's pins change one after another, as they do outside the ATmega328. */
  pinByPin: boolean;
  /** Whether opening its port restarts it. */
  restartsOnOpen: boolean;
  /** If set, a byte that reaches the bootloader holds it until the line has been silent for this long. */
  bootloaderHoldMs?: number;
  usb?: { vendorId: string; productId: string };
  /** The name of its sketch. */
  firmware: string;
  /** Whether that sketch has WinstarFirmata's extension. */
  winstar?: boolean;
  /** The PWM pins of the timer with which that makes CL. */
  clTimerPins: readonly number[];
}

const UNO: BoardModel = {
  name: "Uno",
  pins: 20,
  firstAnalog: 14,
  firstFree: 2,
  pwm: [3, 5, 6, 9, 10, 11],
  i2c: [18, 19],
  link: "uart",
  buffer: 63,
  messageMs: 0.048,
  pinByPin: false,
  restartsOnOpen: true,
  usb: { vendorId: "2341", productId: "0043" },
  firmware: "StandardFirmata.ino",
  clTimerPins: [3, 11],
};

/** A fast board with an Uno's pins and native USB, whose USB id is not to be had. */
export const FAST_BOARD: BoardModel = {
  ...UNO,
  link: "usb",
  buffer: Infinity,
  messageMs: 0.002,
  pinByPin: true,
  restartsOnOpen: false,
  usb: undefined,
  clTimerPins: [],
};

export const MODELS = {
  uno: UNO,
  mega: {
    ...UNO,
    name: "Mega",
    pins: 70,
    firstAnalog: 54,
    pwm: [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 44, 45, 46],
    i2c: [20, 21],
    pinByPin: true,
    bootloaderHoldMs: 10_000,
    clTimerPins: [9, 10],
    usb: { vendorId: "2341", productId: "0042" },
  },
  leonardo: {
    ...FAST_BOARD,
    name: "Leonardo",
    pins: 30,
    firstAnalog: 18,
    firstFree: 0,
    pwm: [3, 5, 6, 9, 10, 11, 13],
    i2c: [2, 3],
    messageMs: UNO.messageMs,
    clTimerPins: [5],
    usb: { vendorId: "2341", productId: "8036" },
  },
  "r4-wifi": {
    ...FAST_BOARD,
    name: "Uno R4 WiFi",
    link: "uart",
    buffer: 511,
    usb: { vendorId: "2341", productId: "1002" },
  },
  "r4-minima": { ...FAST_BOARD, name: "Uno R4 Minima", usb: { vendorId: "2341", productId: "0069" } },
  network: { ...FAST_BOARD, name: "network board", link: "network", firmware: "StandardFirmataWiFi.ino" },
} satisfies Record<string, BoardModel>;

export type BoardName = keyof typeof MODELS;

export const FIRMWARES = ["standard", "winstar"] as const;

/** The same board with WinstarFirmata. A network board keeps its own sketch, with the extension added. */
export function withWinstar(model: BoardModel): BoardModel {
  return { ...model, winstar: true, firmware: model.link === "network" ? model.firmware : "WinstarFirmata" };
}
