import { type CharDescription, HD44780 } from "./hd44780";

/** An HD44780 with I2C of its own. */
export const RW1063: CharDescription = {
  ...HD44780,
  facts: {
    name: "RW1063",
    // prettier-ignore
    header: ["VSS", "VDD", "VO", "NC", "NC", "NC", "SA0", "SA1", "NC", "NC", "NC", "CSB", "SDA", "SCL", "A", "K"],
    ratedClearMs: 0.76,
    i2c: {
      chip: "RW1063",
      form: "header",
      address: 0x3c,
      addresses: {
        from: 0x3c,
        to: 0x3f,
        usual: [0x3c, 0x3d, 0x3e, 0x3f],
        advice: "An RW1063 is at 0x3C. 5 V on header pins 7 and 8 adds 1 and 2.",
      },
      answersReads: "perhaps",
      wires: {},
      lightBy: "pins",
      usualModule: "WH1602B3",
    },
  },
};
