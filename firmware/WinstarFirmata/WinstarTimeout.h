// Keeps the commands that make the robot safe, and notices when the computer has fallen silent.
#pragma once

#include "WinstarSketch.h"

namespace winstar {

const uint16_t TIMEOUT_MS = 2000;

#if defined(RAMEND) && RAMEND < 0x1000
const uint8_t FAILSAFE_BYTES = 80;
#else
const uint8_t FAILSAFE_BYTES = 255;
#endif

class Timeout {
 public:
  uint8_t commands[FAILSAFE_BYTES] = {};
  uint8_t length = 0;
  bool heard = false;

  // Replaces all from `offset` on.
  bool store(uint8_t offset, const uint8_t *more, uint8_t count) {
    if (offset > length || count > FAILSAFE_BYTES - offset) return false;
    memmove(commands + offset, more, count);
    length = offset + count;
    return true;
  }

  bool isDue() {
    const uint16_t now = millis();
    if (heard) heardAt = now;
    heard = false;
    return uint16_t(now - heardAt) > TIMEOUT_MS;
  }

 private:
  uint16_t heardAt = 0;
};

static Timeout timeout;

}  // namespace winstar
