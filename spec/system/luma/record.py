"""Runs one of luma's drivers with no hardware, and prints as JSON what it sent and when, in milliseconds."""

import json
import sys
import time

now = 0.0
events = []


def wait(seconds):
    global now
    now += seconds * 1000


# Before luma takes its own reference to it.
time.sleep = wait

from luma.core.interface.parallel import bitbang_6800
from luma.core.interface.serial import i2c
from luma.core.render import canvas
from luma.lcd.device import hd44780
from luma.oled.const import ws0010
from luma.oled.device import winstar_weh


class Pins:
    OUT, LOW, HIGH = 0, 0, 1

    def setwarnings(self, _): pass

    def setup(self, *_): pass

    def output(self, pin, level):
        wait(2e-6)
        events.append({"at": now, "pin": pin, "level": level})


class Bus:
    def write_i2c_block_data(self, address, control, data):
        events.append({"at": now, "address": address, "bytes": [control, *data]})
        wait((len(data) + 2) * 90e-6)


def on_pins(width):
    return bitbang_6800(gpio=Pins(), RS=2, E=3, PINS=list(range(12 - width, 12)))


def oled_picture(width):
    device = winstar_weh(on_pins(width))
    with canvas(device) as draw:
        draw.ellipse((2, 1, 30, 14), outline="white")
        draw.line((34, 15, 79, 0), fill="white")
        image = draw._image
    return ["".join("#" if image.getpixel((x, y)) else "." for x in range(80)) for y in range(16)]


def oled_text():
    """Its own text is drawn as graphics, so the characters go out through its bus and constants."""
    pins = on_pins(4)
    oled = winstar_weh(pins)
    oled.command(ws0010.POWERON | ws0010.CHAR)
    oled.command(ws0010.CLEAR, exec_time=0.007)
    oled.command(ws0010.DDRAMADDR + 0x40)
    oled.data(b"From luma")


def i2c_text():
    bus = i2c(bus=Bus(), address=0x3C)
    bus._bitmode = 8
    hd44780(bus, exec_time=0.002, gpio=Pins(), gpio_LIGHT=19).text = "From luma\nover I2C"


def tables():
    return [{chr(char): code for char, code in table.items()} for table in ws0010.FONTDATA["mappings"]]


result = globals()[sys.argv[1]](*map(int, sys.argv[2:]))
print(json.dumps({"events": events, "result": result}))
