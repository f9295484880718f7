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
});
