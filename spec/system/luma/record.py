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
from luma.oled.device import sh1106, ssd1306, ssd1309, winstar_weh
from luma.oled.device import ws0010 as graphic_ws0010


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


def picture_on(device):
    """It touches every edge, and differs from itself mirrored, flipped or moved."""
    right, bottom = device.width - 1, device.height - 1
    with canvas(device) as draw:
        draw.ellipse((0, 1, 30, bottom - 1), outline="white")
        draw.line((34, bottom, right, 0), fill="white")
        image = draw._image
    return ["".join("#" if image.getpixel((x, y)) else "." for x in range(right + 1)) for y in range(bottom + 1)]


def oled_picture(width):
    return picture_on(winstar_weh(on_pins(width)))


def graphic_picture(width):
    return picture_on(graphic_ws0010(on_pins(width)))


def i2c_picture(controller, width, height):
    driver = {"SSD1306": ssd1306, "SSD1309": ssd1309, "SH1106": sh1106}[controller]
    return picture_on(driver(i2c(bus=Bus(), address=0x3C), width=width, height=height))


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


def hitachi_tables():
    from luma.lcd.const import hd44780

    return [{chr(char): code for char, code in table.items()} for table in hd44780.FONTDATA["mappings"][:2]]


result = globals()[sys.argv[1]](*(int(word) if word.isdigit() else word for word in sys.argv[2:]))
print(json.dumps({"events": events, "result": result}))
