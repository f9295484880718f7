/*
  WinstarFirmata: StandardFirmata, and a faster way to Winstar's LCDs, for johnny-five-winstar.

  Install the libraries "Firmata" and "Servo" (Tools > Manage Libraries), choose your board, and upload.
  StandardFirmata is taken from the Firmata library as it is, so every other component works as before.
*/

#include <Servo.h>
#include <Wire.h>
#include <Firmata.h>

#include "Winstar.h"

// Your Johnny-Five sketch must open the port at the same rate.
const long BAUD_RATE = 57600;

static Stream &openSerial() {
  Serial.begin(BAUD_RATE);
  Firmata.blinkVersion();
  return winstar::over(Serial);
}

// StandardFirmata's Firmata.begin(57600) becomes Firmata.begin(openSerial()). Its Wire.begin() stays as it is.
#define begin(rate) begin(BEGIN_##rate)
#define BEGIN_57600 openSerial()
#define BEGIN_

#undef setFirmwareVersion
#define setFirmwareVersion(major, minor) setFirmwareNameAndVersion("WinstarFirmata", major, minor)

// This has setup() and loop().
#include <examples/StandardFirmata/StandardFirmata.ino>
