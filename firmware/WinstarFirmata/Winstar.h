/*
  Stands between Firmata and its stream. It takes the displays' packets out, and passes all else on.

  To add it to another Firmata firmware, include this file after its Firmata.h or ConfigurableFirmata.h. Then
  change Firmata.begin(57600) to Firmata.begin(winstar::overSerial(57600)), with the rate that it already has. Over a
  network, change Firmata.begin(stream) to Firmata.begin(winstar::over(stream)).
*/
#pragma once

#include "WinstarMessage.h"
#include "WinstarPlayer.h"
#include "WinstarRate.h"

namespace winstar {

const uint8_t PROTOCOL_VERSION = 2;

// Numbers go as 0x20 to 0x5F. If a byte before one is damaged, Firmata finds no command or pin mode in it.
const uint8_t FIRST_NUMBER = 0x20;
const uint8_t NUMBERS = 32;

// A request has one of these in place of a number.
enum Request { TRY_RATE = 0x10, ECHO_BYTES = 0x11, KEEP_RATE = 0x12, DISARM = 0x13 };

// A new rate is given up when the computer has not been understood for this long.
const uint8_t TRIAL_MS = 150;

class Link : public Stream {
 public:
  Rate rate;

  // Firmata reads nothing more until a packet is played, which keeps all in order. Its loop goes on meanwhile.
  int available() override {
    stopUnwantedClocks();
    if (!playing) {
      const int count = inbox.available();
      if (count == 0 && (timeout.length > 0 || rate.number != FIRST_RATE) && timeout.isDue()) timeOut();
      return count;
    }
    // Reading the packet was this turn's share of the time.
    if (justReceived) {
      justReceived = false;
      return 0;
    }
    const Progress progress = player.play();
    playing = progress == PLAYING;
    if (!playing) reply(progress == PLAYED ? RECEIPT : REFUSAL);
    return 0;
  }

  // Firmata sees nothing of a packet. ConfigurableFirmata would answer each with a long complaint.
  int read() override {
    if (playing) return -1;
    const int next = readForFirmata();
    if (onTrial) awaitVerdict();
    if (next < 0) return -1;
    if (timedOut) return awaitComputer(next);
    if (next == SYSTEM_RESET) player.forgetBuses();
    return next;
  }

  int peek() override { return sysexBegun ? START_SYSEX : inbox.peek(); }
  void flush() override { inbox.stream->flush(); }

  // A computer that wakes at another rate would find false readings in what the sensors report.
  size_t write(uint8_t value) override { return timedOut ? 1 : inbox.stream->write(value); }

 private:
  Player player;
  Message message;
  uint8_t expected = 0;
  uint8_t lastTwo[2] = {};  // Of the bytes that were kept from Firmata after the timeout.
  bool sysexBegun = false;  // Its first byte is held back until the second shows whose it is.
  bool inMessage = false;
  bool justReceived = false;
  bool playing = false;
  bool onTrial = false;
  bool timedOut = false;

  int readForFirmata() {
    if (inMessage) return message.read() ? endMessage() : -1;
    if (sysexBegun) return readSysexId();
    const int next = inbox.read();
    if (next >= 0 && !onTrial && rate.fits(next)) timeout.heard = true;
    sysexBegun = next == START_SYSEX;
    return sysexBegun ? -1 : next;
  }

  int readSysexId() {
    const int id = inbox.peek();
    if (id < 0) return -1;
    sysexBegun = false;
    // Every program asks this as it starts. One that knows nothing of the timeout must not inherit it.
    if (id == CAPABILITY_QUERY && !onTrial) timeout.length = 0;
    if (id != SYSEX_ID) return START_SYSEX;
    inbox.read();
    inMessage = true;
    message.length = 0;
    return -1;
  }

  int endMessage() {
    inMessage = false;
    receive();
    // Firmata may be in a message that lost its end, and would take the player's messages for more of it.
    return Firmata.isParsingMessage() ? END_SYSEX : -1;
  }

  void receive() {
    const bool sound = message.isSound();
    if (sound) timeout.heard = true;
    if (sound && message.bytes[0] < FIRST_NUMBER) return obeyRequest();
    if (onTrial) return;
    if (timedOut) return tellTimeout();
    if (message.length == 1) return identify();
    if (!sound || message.bytes[0] != expectedNumber()) return reply(RECEIPT);
    expected = (expected + 1) % NUMBERS;
    player.start(message.bytes, message.unpack());
    playing = justReceived = true;
  }

  // A packet of even length has a higher number. The checksum alone would miss one lost byte in 16,384.
  uint8_t expectedNumber() const { return FIRST_NUMBER + expected + (message.length % 2 == 0 ? NUMBERS : 0); }

  void obeyRequest() {
    const uint8_t request = message.bytes[0];
    const uint8_t count = message.length - FRAMING;
    const uint8_t wanted = count == 1 ? message.bytes[1] : 0xFF;
    if (request == TRY_RATE && wanted < rate.highest() + 1 && !timedOut) {
      tellRate(request, count).end();
      rate.set(wanted);
      onTrial = true;
    } else if (request == ECHO_BYTES || request == KEEP_RATE) {
      tellRate(request, count).end();
      if (request == KEEP_RATE && wanted == rate.number) onTrial = false;
    } else {
      if (request == DISARM && !onTrial) {
        timeout.length = 0;
        timedOut = false;
      }
      reply(RECEIPT);
    }
  }

  // Firmata's loop stands still meanwhile, so it neither takes nor sends a byte at a rate that is not agreed.
  void awaitVerdict() {
    for (unsigned long heardAt = millis(); onTrial && millis() - heardAt < TRIAL_MS;) {
      timeout.heard = false;
      readForFirmata();
      if (timeout.heard) heardAt = millis();
    }
    timeout.heard = true;
    if (!onTrial) return;
    onTrial = false;
    fallBack();
    tellRate(KEEP_RATE, 0).add(FIRST_RATE).end();
  }

  void fallBack() {
    rate.set(FIRST_RATE);
    inbox.discard();
    sysexBegun = inMessage = false;
  }

  void timeOut() {
    // The computer may have stopped in the middle of a message.
    if (Firmata.isParsingMessage()) Firmata.parse(END_SYSEX);
    player.start(timeout.commands, timeout.length);
    // A command that is impossible must not keep the others from being done.
    while (player.play() != PLAYED) {}
    timeout.length = 0;
    timedOut = true;
    tellTimeout();
    fallBack();
  }

  // A computer that wakes sends its old levels, perhaps at its old rate. So Firmata gets no byte until that computer
  // has disarmed the timeout, or a new program asks for the firmware's name or capabilities.
  int awaitComputer(uint8_t next) {
    const uint8_t id = lastTwo[0] == START_SYSEX ? lastTwo[1] : 0;
    lastTwo[0] = lastTwo[1];
    lastTwo[1] = next;
    if (next != REPORT_VERSION && next != END_SYSEX) return -1;
    tellTimeout();
    timedOut = false;
    if (next == END_SYSEX && (id == REPORT_FIRMWARE || id == CAPABILITY_QUERY)) {
      Firmata.parse(START_SYSEX);
      Firmata.parse(id);
      return END_SYSEX;
    }
    if (next == REPORT_VERSION) Firmata.printVersion();
    timedOut = true;
    return -1;
  }

  void reply(ReplyKind kind) const { Reply(kind, expected).end(); }

  // It is longer than a receipt, so that no receipt with two bytes swapped looks like it.
  void tellTimeout() const { Reply(TIMED_OUT, expected).add(TIMEOUT_MS / 1000).end(); }

  void identify() const {
    Reply identity(IDENTITY, expected);
    identity.add(PROTOCOL_VERSION);
    for (uint8_t pin = 0; pin < TOTAL_PINS; pin++) {
      if (clockSpeedsUp(pin)) identity.add(pin);
    }
    identity.add(0x7F).addTwo(PORT_BYTES + INBOX_BYTES).addTwo(FAILSAFE_BYTES).add(rate.highest()).end();
  }

  // With so many bytes of the request's own.
  Reply tellRate(uint8_t request, uint8_t count) const {
    Reply answer(RATE, expected);
    answer.add(request).add(rate.number);
    for (uint8_t i = 1; i <= count; i++) answer.add(message.bytes[i]);
    return answer;
  }
};

static Link theLink;

static Stream &over(Stream &stream) {
  inbox.stream = &stream;
  // On large boards ConfigurableFirmata reads many bytes at once, and must not wait for more.
  theLink.setTimeout(0);
  return theLink;
}

// Opens the serial port as Firmata.begin(baudRate) does, and lets the computer raise its rate.
static inline Stream &overSerial(long baudRate) {
  Stream &stream = over(Serial);
  Serial.begin(baudRate);
  Firmata.blinkVersion();
  theLink.rate.begin(baudRate);
  return stream;
}

}  // namespace winstar
