// The serial port's baud rate, which the computer may raise.
#pragma once

#include "WinstarInbox.h"

namespace winstar {

// The sketch's own, 115,200 and 250,000.
enum RateNumber { FIRST_RATE = 0, MIDDLE_RATE = 1, TOP_RATE = 2 };

// Only a 16 MHz AVR's own UART is known to make these rates. NeoPixels turn its interrupts off, and it holds two bytes.
#if defined(ARDUINO_ARCH_AVR) && !defined(USBCON) && F_CPU == 16000000L
const bool CAN_RAISE_RATE = !HAS_NEOPIXELS;
#else
const bool CAN_RAISE_RATE = false;
#endif

// By this long after a reset, a computer that was at a higher rate has gone back to the first.
const uint16_t FALLEN_BACK_MS = 1500;

class Rate {
 public:
  uint8_t number = FIRST_RATE;

  void begin(long baudRate) {
    first = baudRate;
    if (!CAN_RAISE_RATE) return;
    // Firmata would find commands in what was sent at another rate.
    while (millis() < FALLEN_BACK_MS) {}
    inbox.discard();
  }

  uint8_t highest() const { return CAN_RAISE_RATE && first > 0 ? TOP_RATE : FIRST_RATE; }

  void set(uint8_t wanted) {
    if (!CAN_RAISE_RATE || wanted == number) return;
    number = wanted;
    Serial.flush();
    Serial.begin(number == FIRST_RATE ? first : number == MIDDLE_RATE ? 115200 : 250000);
  }

  // Whether a byte may be from a computer at this rate. One at half the rate or less cannot make a lone high bit.
  bool fits(uint8_t value) const { return number == FIRST_RATE || (value & ~(value << 1) & ~(value >> 1) & 0x7F); }

 private:
  long first = 0;  // 0 if the sketch has opened its stream itself.
};

}  // namespace winstar
