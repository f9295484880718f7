// A pin that is an output already, and is set many times in a row.
#pragma once

#include "WinstarSketch.h"

namespace winstar {

const uint8_t NOT_WIRED = 0xFF;

#if defined(TIMSK0) && !defined(WINSTAR_PORTABLE)

// digitalWrite() would look its registers up each time, which takes four times as long.
struct Output {
  volatile uint8_t *input;
  uint8_t mask;

  void find(uint8_t pin) {
    input = pin == NOT_WIRED ? &PINB : portInputRegister(digitalPinToPort(pin));
    mask = pin == NOT_WIRED ? 0 : digitalPinToBitMask(pin);
  }

  // PORT is two places after PIN. A 1 written to PIN toggles that pin alone, so a servo's interrupt may come between.
  __attribute__((always_inline)) void set(bool high) const {
    *input = (high ? ~input[2] : input[2]) & mask;
  }
};

// delayMicroseconds(1) returns at once on an AVR.
static inline void waitAMicrosecond() { __builtin_avr_delay_cycles(F_CPU / 1000000L); }

// On an AVR the instructions between two pins take half a microsecond already.
static inline void letLinesSettle() {}

// The least that setting one pin takes, which counts towards a controller's wait.
const uint8_t PIN_US = F_CPU <= 16000000L ? 1 : 0;

#else

struct Output {
  uint8_t number;

  void find(uint8_t pin) { number = pin; }

  void set(bool high) const {
    if (number != NOT_WIRED) digitalWrite(PIN_TO_DIGITAL(number), high ? HIGH : LOW);
  }
};

static inline void waitAMicrosecond() { delayMicroseconds(1); }
static inline void letLinesSettle() { delayMicroseconds(1); }

const uint8_t PIN_US = 0;

#endif

// The first of them gets bit 0.
__attribute__((always_inline)) static inline void setOutputs(const Output *next, uint8_t count, uint8_t levels) {
  do {
    (next++)->set(levels & 1);
    levels >>= 1;
  } while (--count > 0);
}

}  // namespace winstar
