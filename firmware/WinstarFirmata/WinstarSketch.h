// All that is asked of the Firmata sketch around these files, in ways that every such sketch understands.
#pragma once

// A sketch includes its own Firmata first. That may be ConfigurableFirmata, or a copy in the sketch's folder.
#ifndef START_SYSEX
#include "Firmata.h"
#endif

// Sketches from before Firmata 2.5, such as PingFirmata, keep the pins' modes here. In others its address is null.
extern byte pinConfig[] __attribute__((weak));

namespace winstar {

// node-pixel's sketch has this file beside it.
#if defined(__has_include)
#if __has_include("ws2812.h")
#define WINSTAR_NEOPIXELS
#endif
#endif

#ifdef WINSTAR_NEOPIXELS
const bool HAS_NEOPIXELS = true;
#else
const bool HAS_NEOPIXELS = false;
#endif

// Arduino's OUTPUT has another value on some boards.
const uint8_t AS_OUTPUT = 1;

static bool hasOwnModes() { return &pinConfig[0] != nullptr; }

static uint8_t modeOf(uint8_t pin) { return hasOwnModes() ? pinConfig[pin] : Firmata.getPinMode(pin); }

// For a mode that the sketch does not know, and so leaves alone.
static void noteMode(uint8_t pin, uint8_t mode) {
  if (hasOwnModes()) pinConfig[pin] = mode;
  else Firmata.setPinMode(pin, mode);
}

// Sketches differ in their functions, so each is given the message that the computer would send.
static void makeOutput(uint8_t pin) {
  Firmata.parse(SET_PIN_MODE);
  Firmata.parse(pin);
  Firmata.parse(AS_OUTPUT);
}

// A PWM level, or a servo's position.
static void writeAnalog(uint8_t pin, uint16_t value) {
  const uint8_t message[] = {START_SYSEX, EXTENDED_ANALOG, pin, uint8_t(value & 0x7F), uint8_t(value >> 7 & 0x7F), END_SYSEX};
  for (const uint8_t each : message) Firmata.parse(each);
}

// A delay of 0 leaves the sketch's own as it is.
static void enableI2c() {
  Firmata.parse(START_SYSEX);
  Firmata.parse(I2C_CONFIG);
  Firmata.parse(0);
  Firmata.parse(0);
  Firmata.parse(END_SYSEX);
}

}  // namespace winstar
