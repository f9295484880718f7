/** The HD44780's instructions and their flags, under the names that old sketches build a `command()` from. */
export const REGISTER = Object.freeze({
  COMMAND: 0x80,
  DATA: 0x40,

  CLEAR: 0x01,
  HOME: 0x02,
  SETCGRAMADDR: 0x40,
  SETDDRAMADDR: 0x80,

  ENTRY: 0x04,
  ENTRYLEFT: 0x02,
  ENTRYRIGHT: 0,
  ENTRYSHIFTINCREMENT: 0x01,
  ENTRYSHIFTDECREMENT: 0,

  DISPLAY: 0x08,
  DISPLAYON: 0x04,
  DISPLAYOFF: 0,
  CURSORON: 0x02,
  CURSOROFF: 0,
  BLINKON: 0x01,
  BLINKOFF: 0,

  CURSORSHIFT: 0x10,
  DISPLAYMOVE: 0x08,
  CURSORMOVE: 0,
  MOVERIGHT: 0x04,
  MOVELEFT: 0,

  DIMENSIONS: 0x20,
  BITMODE: Object.freeze({ 4: 0, 8: 0x10 }),
  LINE: Object.freeze({ 1: 0, 2: 0x08 }),
  DOTS: Object.freeze({ "5x8": 0, "5x10": 0x04 }),
});
