// Carries out the commands of one packet, a slice at a time.
#pragma once

#include "WinstarBus.h"
#include "WinstarClock.h"
#include "WinstarTimeout.h"

namespace winstar {

const uint8_t BUS_COUNT = 8;

// Each display's part of the failsafe would otherwise have a copy.
const uint8_t NOTICE[] = {'N', 'o', ' ', 'c', 'o', 'm', 'p', 'u', 't', 'e', 'r'};

// Below 0x80 a command is a write. In those with a range, the low three bits are an argument.
enum Command {
  REPEAT = 0x80,
  WRITE_HALF = 0x88,
  SELECT_BUS = 0x90,
  SELECT_ENABLES = 0x98,
  DEFINE_BUS = 0xA0,
  SET_WAIT = 0xA1,
  HOLD_PIN = 0xA2,
  START_CLOCK = 0xA3,
  WRITE_I2C = 0xA4,
  WRITE_ANALOG = 0xA5,
  PAUSE = 0xA6,
  STORE_FAILSAFE = 0xA7,
  WRITE_NOTICE = 0xA8
};

enum Progress { PLAYING, PLAYED, REFUSED };

class Player {
 public:
  void start(const uint8_t *commands, uint8_t length) {
    at = commands;
    end = commands + length;
  }

  Progress play() {
    const uint16_t began = micros();
    Bus *bus = &buses[selected];
    inbox.fill();
    do {
      if (run.left > 0) {
        bus->write(run, began);
      } else if (at == end) {
        return PLAYED;
      } else if (*at != DEFINE_BUS || bus->ready()) {
        if (!obey(*bus)) return REFUSED;
        bus = &buses[selected];
      }
    } while (uint16_t(micros() - began) < SLICE_US);
    return run.left == 0 && at == end ? PLAYED : PLAYING;
  }

  void forgetBuses() {
    for (Bus &bus : buses) bus.defined = false;
  }

 private:
  Bus buses[BUS_COUNT] = {};
  uint8_t selected = 0;
  Run run = {};
  const uint8_t *at = nullptr;
  const uint8_t *end = nullptr;

  // The next bytes of the packet, or nothing if it has too few.
  const uint8_t *take(uint8_t count) {
    if (count > end - at) return nullptr;
    at += count;
    return at - count;
  }

  // Returns false for a command that is unknown, cut short or impossible.
  bool obey(Bus &bus) {
    const uint8_t command = *at++;
    const uint8_t low = command & 0x07;
    if (command < REPEAT) {
      const uint8_t count = (command & 0x0F) ? command & 0x0F : end - at;
      return startRun(bus, {take(count), count, 1, uint8_t(command >> 4), false, false});
    }
    const uint8_t *args = take(lengthOfArguments(command));
    if (!args) return false;
    switch (command < DEFINE_BUS ? command - low : command) {
      case REPEAT: return startRun(bus, {args + 1, args[0], 0, low, false, false});
      case WRITE_HALF: return startRun(bus, {args, 1, 0, low, true, false});
      case SELECT_BUS: selected = low; return true;
      case SELECT_ENABLES: bus.enables = low & 0x03; forgetOutputs(); return true;
      case DEFINE_BUS: return define(bus, args);
      case SET_WAIT: bus.waitUs = args[0] | uint16_t(args[1]) << 8; return true;
      case HOLD_PIN: return hold(args[0], args[1]);
      case START_CLOCK: return isClocked(args[0]) || (hold(args[0], 0) && startClock(args[0]));
      case WRITE_I2C: return writeI2c(args[0], take(args[1]), args[1]);
      case WRITE_ANALOG: return writeLevel(args[0], args[1] | uint16_t(args[2]) << 8);
      case PAUSE: delayMicroseconds(1000); return true;
      case STORE_FAILSAFE: return storeRest(args[0]);
      case WRITE_NOTICE: return writeNotice(bus, args[0] >> 4, args[0] & 0x0F);
      default: return false;
    }
  }

  static uint8_t lengthOfArguments(uint8_t command) {
    if (command == DEFINE_BUS) return sizeof(Wiring);
    if (command == WRITE_ANALOG) return 3;
    if (command < WRITE_HALF || command == SET_WAIT || command == HOLD_PIN || command == WRITE_I2C) return 2;
    return (command < SELECT_BUS || command == START_CLOCK || command == STORE_FAILSAFE || command == WRITE_NOTICE) ? 1 : 0;
  }

  bool startRun(const Bus &bus, const Run &wanted) {
    if (!bus.defined || !wanted.next) return false;
    run = wanted;
    return true;
  }

  bool writeNotice(const Bus &bus, uint8_t from, uint8_t count) {
    return uint8_t(from + count) <= sizeof NOTICE && startRun(bus, {NOTICE + from, count, 1, 1, false, false});
  }

  bool storeRest(uint8_t offset) {
    const uint8_t count = end - at;
    return timeout.store(offset, take(count), count);
  }

  static bool define(Bus &bus, const uint8_t *args) {
    Wiring &wiring = bus.wiring;
    memcpy(&wiring, args, sizeof wiring);
    forgetOutputs();
    bus.defined = false;
    bus.enables = 1;
    bus.waitUs = 0;
    if (wiring.address > 0x7F) return false;
    for (const uint8_t line : wiring.lines) {
      const bool usable = line == NOT_WIRED || (wiring.address ? line < 8 : hold(line, 0));
      if (!usable) return false;
    }
    if (wiring.address) enableI2c();
    bus.defined = true;
    return true;
  }

  static bool writeI2c(uint8_t address, const uint8_t *bytes, uint8_t count) {
    if (address == 0 || address > 0x7F || !bytes || count > MAX_TRANSFER) return false;
    enableI2c();
    transfer(address, bytes, count);
    return true;
  }

  static bool writeLevel(uint8_t pin, uint16_t value) {
    if (!isUsable(pin)) return false;
    // Johnny-Five's Led makes a plain output of a pin that it has dimmed.
    if (modeOf(pin) == AS_OUTPUT) return hold(pin, value > 0x7F);
    writeAnalog(pin, value);
    return true;
  }

  // Makes a pin an output at a level.
  static bool hold(uint8_t pin, uint8_t level) {
    if (!isUsable(pin)) return false;
    if (modeOf(pin) != AS_OUTPUT) makeOutput(pin);
    stopUnwantedClocks();
    digitalWrite(PIN_TO_DIGITAL(pin), level ? HIGH : LOW);
    return true;
  }

  static bool isUsable(uint8_t pin) { return pin < TOTAL_PINS && IS_PIN_DIGITAL(pin) && modeOf(pin) != PIN_MODE_IGNORE; }

  static bool isClocked(uint8_t pin) { return pin < TOTAL_PINS && modeOf(pin) == PIN_MODE_CLOCK; }
};

}  // namespace winstar
