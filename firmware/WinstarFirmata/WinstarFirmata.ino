/*
  WinstarFirmata: StandardFirmata, and a faster way to Winstar's LCDs, for johnny-five-winstar.

  Install the libraries "Firmata" and "Servo" (Tools > Manage Libraries), choose your board, and upload.
  StandardFirmata is taken from the Firmata library as it is, so every component that works on it still does.
  For an HC-SR04, a DS18B20, NeoPixels or an Uno R4, add Winstar.h to the firmware that they need instead.
*/

#include <Servo.h>
#include <Wire.h>
#include <Firmata.h>

#include "Winstar.h"

// The rate that the board starts at. connect() finds 57600 and 115200 by itself, and then raises it.
const long BAUD_RATE = 57600;

// StandardFirmata's Firmata.begin(57600) opens the port through Winstar.h. Its Wire.begin() stays as it is.
#define begin(rate) begin(BEGIN_##rate)
#define BEGIN_57600 winstar::overSerial(BAUD_RATE)
#define BEGIN_

#undef setFirmwareVersion
#define setFirmwareVersion(major, minor) setFirmwareNameAndVersion("WinstarFirmata", major, minor)

// This has setup() and loop().
#include <examples/StandardFirmata/StandardFirmata.ino>
