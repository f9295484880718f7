import { type CharDescription, HD44780 } from "./hd44780";

/** The Grove RGB LCD, by Johnny-Five's name for it: an HD44780 with I2C of its own. */
export const JHD1313M1: CharDescription = {
  ...HD44780,
  facts: {
    name: "JHD1313M1",
    ratedClearMs: 1.52,
    i2c: {
      chip: "JHD1313M1",
      form: "cable",
      address: 0x3e,
      addresses: {
        from: 0x08,
        to: 0x77,
        advice:
          'A Grove LCD is always at 0x3E. So is a module with an ST7032, which needs controller: "ST7032".',
      },
      wires: {},
      lightBy: "driver",
      instructionByte: 0x80,
      usualModule: "JHD1313M1",
    },
  },
};
