// What has come from the computer, and waits for its turn.
#pragma once

#include "WinstarSketch.h"

namespace winstar {

// What an Uno's serial port holds by itself. It loses the rest.
const uint8_t PORT_BYTES = 63;

// Beside NeoPixels the rate stays low, and the LEDs need the memory.
const uint8_t INBOX_BYTES = HAS_NEOPIXELS ? 1 : 96;

// Makes room in the serial port while a packet plays, so that the computer can go on sending.
class Inbox {
 public:
  Stream *stream = nullptr;

  int available() {
    if (count == 0) return stream->available();
    fill();
    return count;
  }

  int peek() { return count > 0 ? bytes[first] : stream->peek(); }

  __attribute__((always_inline)) int read() {
    if (count == 0) return stream->read();
    const uint8_t next = bytes[first];
    if (++first == INBOX_BYTES) first = 0;
    count--;
    return next;
  }

  // Only for the byte that was just read.
  void unread(uint8_t value) {
    first = (first == 0 ? INBOX_BYTES : first) - 1;
    bytes[first] = value;
    count++;
  }

  // Takes one byte from the port. Returns false if there is none, or no room.
  bool fetch() {
    const int next = count < INBOX_BYTES ? stream->read() : -1;
    if (next < 0) return false;
    const uint8_t place = first + count++;
    bytes[place < INBOX_BYTES ? place : place - INBOX_BYTES] = next;
    return true;
  }

  void fill() {
    while (fetch()) {}
  }

  // Throws away all that has come, and what follows with no pause, so that the next byte begins a message.
  void discard() {
    const uint8_t PAUSE_MS = 3, LONGEST_MS = 50;
    const unsigned long began = millis();
    for (unsigned long lastAt = began; millis() - lastAt <= PAUSE_MS && lastAt - began < LONGEST_MS;) {
      if (read() >= 0) lastAt = millis();
    }
  }

 private:
  uint8_t bytes[INBOX_BYTES] = {};
  uint8_t first = 0;
  uint8_t count = 0;
};

static Inbox inbox;

}  // namespace winstar
