// One I2C transfer, at the bus's own speed.
#pragma once

#include <Wire.h>

#include "WinstarInbox.h"

namespace winstar {

// About 2 ms at 100 kHz, and less than the Wire library's buffer of 32.
const uint8_t MAX_TRANSFER = 22;

#if defined(TWCR) && !defined(WINSTAR_PORTABLE)

// The Wire library would do nothing else for the whole transfer, and the serial port fills in that time.
// Returns the status of the step, or 0 if the bus has been stuck for some tens of milliseconds.
static uint8_t stepI2c(uint8_t action) {
  TWCR = _BV(TWINT) | _BV(TWEN) | action;
  for (uint16_t turns = 10000; turns > 0; turns--) {
    if (TWCR & _BV(TWINT)) return TWSR & 0xF8;
    inbox.fetch();
  }
  return 0;
}

static bool sendI2c(uint8_t value, uint8_t acknowledged) {
  TWDR = value;
  return stepI2c(0) == acknowledged;
}

static void transfer(uint8_t address, const uint8_t *bytes, uint8_t count) {
  const uint8_t STARTED = 0x08, ADDRESS_TAKEN = 0x18, BYTE_TAKEN = 0x28;
  // As the Wire library leaves it.
  const uint8_t AT_REST = _BV(TWEN) | _BV(TWIE) | _BV(TWEA);
  bool taken = stepI2c(_BV(TWSTA)) == STARTED && sendI2c(address << 1, ADDRESS_TAKEN);
  while (taken && count-- > 0) taken = sendI2c(*bytes++, BYTE_TAKEN);
  TWCR = AT_REST | _BV(TWINT) | _BV(TWSTO);
  for (uint16_t turns = 10000; turns > 0; turns--) {
    if (!(TWCR & _BV(TWSTO))) return;
  }
  // Turning it off lets go of a stuck bus.
  TWCR = 0;
  TWCR = AT_REST;
}

#else

static void transfer(uint8_t address, const uint8_t *bytes, uint8_t count) {
  inbox.fill();
  Wire.beginTransmission(address);
  Wire.write(bytes, count);
  Wire.endTransmission();
}

#endif

}  // namespace winstar
