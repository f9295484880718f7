// The extension's messages: one from the computer, with its checksum, and a reply.
#pragma once

#include "WinstarInbox.h"

namespace winstar {

const uint8_t SYSEX_ID = 0x0B;

// A packet is its number, its commands in groups of seven bits, and two bytes of checksum.
const uint8_t MAX_PACKET = 59;
const uint8_t FRAMING = 3;

constexpr uint16_t shiftedCrc(uint16_t crc, uint8_t shifts) {
  return shifts == 0 ? crc : shiftedCrc((crc >> 1) ^ ((crc & 1) ? 0x2804 : 0), shifts - 1);
}

#define WINSTAR_CRC_4(n) shiftedCrc(n, 8), shiftedCrc(n + 1, 8), shiftedCrc(n + 2, 8), shiftedCrc(n + 3, 8)
#define WINSTAR_CRC_16(n) WINSTAR_CRC_4(n), WINSTAR_CRC_4(n + 4), WINSTAR_CRC_4(n + 8), WINSTAR_CRC_4(n + 12)
#define WINSTAR_CRC_64(n) WINSTAR_CRC_16(n), WINSTAR_CRC_16(n + 16), WINSTAR_CRC_16(n + 32), WINSTAR_CRC_16(n + 48)

// What eight shifts make of each byte.
const uint16_t CRC_TABLE[256] PROGMEM = {WINSTAR_CRC_64(0), WINSTAR_CRC_64(64), WINSTAR_CRC_64(128), WINSTAR_CRC_64(192)};

// All that stands between the sysex id and the end byte.
struct Message {
  uint8_t bytes[MAX_PACKET] = {};
  uint8_t length = 0;  // One more than MAX_PACKET stands for too long.

  // Takes all that has come, since some sketches read only one byte in each round of their loop. True at the end.
  bool read() {
    uint8_t count = length;
    int next;
    while ((next = inbox.read()) >= 0 && uint8_t(next) != END_SYSEX && uint8_t(next) != REPORT_VERSION) {
      if (count < MAX_PACKET) bytes[count++] = next;
      else count = MAX_PACKET + 1;
    }
    length = count;
    // A version query follows each packet, and ends one whose last byte was lost.
    if (next == REPORT_VERSION) inbox.unread(next);
    return next >= 0;
  }

  bool isSound() const {
    if (length < FRAMING || length > MAX_PACKET) return false;
    uint16_t crc = 0x3FFF;
    const uint8_t *at = bytes;
    for (uint8_t left = length - 2; left > 0; left--) {
      const uint8_t low = crc ^ *at++;
      crc = (crc >> 8) ^ pgm_read_word(CRC_TABLE + low);
    }
    return at[0] == (crc & 0x7F) && at[1] == crc >> 7;
  }

  // Of every eight bytes, the first has the top bits of the seven after it. Returns how many bytes that makes.
  uint8_t unpack() {
    const uint8_t *from = bytes + 1;
    uint8_t *to = bytes;
    uint8_t tops = 0;
    for (uint8_t i = 0, count = length - FRAMING; i < count; i++) {
      const uint8_t next = *from++;
      if (i % 8 == 0) {
        tops = next;
      } else {
        *to++ = (tops & 1) ? next | 0x80 : next;
        tops >>= 1;
      }
    }
    return to - bytes;
  }
};

enum ReplyKind { RECEIPT = 0, REFUSAL = 1, IDENTITY = 2, TIMED_OUT = 3, RATE = 4 };

// Each part is sent as it is added.
class Reply {
 public:
  Reply(ReplyKind kind, uint8_t expected) {
    inbox.stream->write(uint8_t(START_SYSEX));
    inbox.stream->write(SYSEX_ID);
    add(kind).add(expected);
  }

  Reply &add(uint8_t value) {
    sum += value;
    inbox.stream->write(value);
    return *this;
  }

  Reply &addTwo(uint16_t value) { return add(value & 0x7F).add(value >> 7); }

  void end() {
    add(~sum & 0x7F);
    inbox.stream->write(uint8_t(END_SYSEX));
  }

 private:
  uint8_t sum = 0;
};

}  // namespace winstar
