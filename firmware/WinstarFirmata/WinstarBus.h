// One display's wires, on the board's own pins or behind an I2C expander, and its controller's timing.
#pragma once

#include "WinstarI2c.h"
#include "WinstarPins.h"

namespace winstar {

// The lines in the order of Wiring::lines: two for E, three for RS or A0, CS1 and CS2, and DB0 to DB7.
enum Line { ENABLE_LINES = 0, CONTROL_LINES = 2, DATA_LINES = 5, UPPER_DATA_LINES = 9, LINE_COUNT = 13 };

// Firmata's loop gets its turn after about this long.
const uint16_t SLICE_US = 500;

// Looking at the time takes longer than a wait up to this.
const uint8_t SHORT_WAIT_US = 20;

// On the board's own pins, this many bytes with no longer wait go between two looks at the time.
const uint8_t MAX_BURST = 8;

// As it comes from the computer.
struct Wiring {
  uint8_t lines[LINE_COUNT];  // A pin, or a bit of the expander's byte.
  uint8_t address;            // The expander's, or 0 for the board's own pins.
  uint8_t rest;               // The levels of the expander's other bits.
  uint8_t extras;             // Bit 0: `prefix` opens each transfer. Bit 1: `between` follows each byte.
  uint8_t prefix;
  uint8_t between;
};

// Bytes to write with the same levels on the control lines.
struct Run {
  const uint8_t *next;
  uint8_t left;
  uint8_t step;  // 0 repeats one byte.
  uint8_t control;
  bool half;   // Only the upper half of each is strobed.
  bool begun;  // Until then the lines may be at any level: displays share them, and Firmata writes whole ports.

  __attribute__((always_inline)) uint8_t take() {
    const uint8_t value = *next;
    next += step;
    left--;
    return value;
  }
};

// The pins of the bus that wrote last. Looking them up takes as long as four bytes.
static Output outputs[LINE_COUNT];
static const Wiring *outputsOf;

// A bus has got other pins, or other E lines.
static void forgetOutputs() { outputsOf = nullptr; }

struct Bus {
  Wiring wiring;
  bool defined : 1;
  bool busy : 1;
  uint8_t enables : 2;  // Which E lines strobe, a bit for each.
  uint16_t waitUs;      // What the controller needs after each byte.
  unsigned long readyAt;

  bool ready() {
    // No wait is longer than this, so a time that seems to be further ahead is long past.
    const unsigned long LONGEST_WAIT_US = 0xFFFF;
    if (busy && readyAt - micros() > LONGEST_WAIT_US) busy = false;
    return !busy;
  }

  // Writes some of a run, if the bus gets ready in the slice that began at a time.
  void write(Run &run, uint16_t began) {
    if (!wiring.address) writePins(run, began);
    else if (ready()) writeExpander(run);
  }

 private:
  bool fourBit() const { return wiring.lines[DATA_LINES] == NOT_WIRED; }

  // Returns the time.
  uint16_t startWait(uint16_t us) {
    const unsigned long now = micros();
    busy = us > 0;
    readyAt = now + us;
    return now;
  }

  // Returns false at once if that would take longer than a slice.
  bool awaitReady() {
    if (!busy) return true;
    long leftUs = readyAt - micros();
    if (leftUs > long(SLICE_US)) return ready();
    for (; leftUs >= 0; leftUs = readyAt - micros()) {
      // A byte from the port takes some microseconds, which must not make the wait longer.
      if (leftUs > SHORT_WAIT_US) inbox.fetch();
    }
    return true;
  }

  void findOutputs() const {
    outputsOf = &wiring;
    for (uint8_t i = 0; i < LINE_COUNT; i++) outputs[i].find(wiring.lines[i]);
    if (!(enables & 1)) outputs[ENABLE_LINES].find(NOT_WIRED);
    if (!(enables & 2)) outputs[ENABLE_LINES + 1].find(NOT_WIRED);
  }

  void writePins(Run &run, uint16_t began) {
    if (outputsOf != &wiring) findOutputs();
    // Between two bytes the data lines and both E lines are set, and the controller has that time too.
    const uint8_t coveredUs = PIN_US * (fourBit() ? 6 : 10);
    const uint16_t us = waitUs > coveredUs ? waitUs - coveredUs : 0;
    while (awaitReady()) {
      if (!run.begun) setOutputs(outputs + CONTROL_LINES, 3, run.control);
      run.begun = true;
      for (uint8_t room = us > SHORT_WAIT_US ? 1 : MAX_BURST;;) {
        const uint8_t value = run.take();
        if (!fourBit()) {
          strobePins(outputs + DATA_LINES, 8, value);
        } else {
          strobePins(outputs + UPPER_DATA_LINES, 4, value >> 4);
          if (!run.half) strobePins(outputs + UPPER_DATA_LINES, 4, value);
        }
        if (--room == 0 || run.left == 0) break;
        for (uint8_t left = us; left > 0; left--) waitAMicrosecond();
      }
      if (uint16_t(startWait(us) - began) >= SLICE_US || run.left == 0) return;
    }
  }

  // The controller latches as E falls.
  __attribute__((noinline)) static void strobePins(const Output *data, uint8_t count, uint8_t levels) {
    setOutputs(data, count, levels);
    letLinesSettle();
    outputs[ENABLE_LINES].set(true);
    outputs[ENABLE_LINES + 1].set(true);
    waitAMicrosecond();
    outputs[ENABLE_LINES].set(false);
    outputs[ENABLE_LINES + 1].set(false);
    letLinesSettle();
  }

  void writeExpander(Run &run) {
    const uint8_t idle = wiring.rest | bitsOf(CONTROL_LINES, run.control, 3);
    const uint8_t enable = bitsOf(ENABLE_LINES, enables, 2);
    const uint8_t bytesPerState = (wiring.extras & 2) ? 2 : 1;
    uint8_t bytes[MAX_TRANSFER];
    uint8_t *end = bytes;
    if (wiring.extras & 1) *end++ = wiring.prefix;
    // RS must settle before E rises.
    if (!run.begun) end = addState(end, idle);
    uint8_t room = (MAX_TRANSFER - 1) / bytesPerState - 1;
    do {
      const uint8_t value = run.take();
      end = addStrobe(end, idle | bitsOf(UPPER_DATA_LINES, value >> 4, 4), enable);
      if (!run.half) end = addStrobe(end, idle | bitsOf(UPPER_DATA_LINES, value, 4), enable);
      room -= 4;
    } while (run.left > 0 && room >= 4 && waitUs == 0);
    transfer(wiring.address, bytes, end - bytes);
    run.begun = true;
    startWait(waitUs);
  }

  uint8_t *addStrobe(uint8_t *end, uint8_t state, uint8_t enable) const {
    return addState(addState(end, state | enable), state);
  }

  uint8_t *addState(uint8_t *end, uint8_t state) const {
    *end++ = state;
    if (wiring.extras & 2) *end++ = wiring.between;
    return end;
  }

  // The expander's byte that has some lines at these levels.
  uint8_t bitsOf(Line first, uint8_t levels, uint8_t count) const {
    uint8_t bits = 0;
    for (uint8_t i = 0; i < count; i++, levels >>= 1) {
      const uint8_t place = wiring.lines[first + i];
      if ((levels & 1) && place != NOT_WIRED) bits |= 1 << place;
    }
    return bits;
  }
};

}  // namespace winstar
