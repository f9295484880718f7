/** Which of a computer's serial ports may have a board on them. */
import type { PortInfo } from "../link/io";

/** Arduino's two, then the makers of the USB adapters on clones, then Adafruit and SparkFun. */
const VENDORS = ["2341", "2a03", "1a86", "0403", "10c4", "239a", "1b4f"];

/** Makers whose serial ports are never boards. Opening one could upset whatever is using it. */
const OTHER_VENDORS = Object.values({
  modems: ["0572", "05c6", "0bdb", "1199", "12d1", "19d2", "1bc7", "2c7c", "2cb7", "413c"],
  phones: ["04e8", "05ac", "1004", "18d1", "22b8"],
  gps: ["091e", "1546"],
  homeRadios: ["0658", "1cf1"],
  monitors: ["043e"],
  printers: ["2c99"],
}).flat();

export const NO_BOARD_ADVICE =
  "No Arduino was found. Try another USB cable, since some can only charge. A board of another brand may need the CH340 driver.";

/** The ports that may be boards, the likeliest first. Built-in ones are not on USB, and are left out. */
export function likelyPorts(ports: readonly PortInfo[]): string[] {
  const vendorOf = (port: PortInfo) => port.vendorId?.toLowerCase() ?? "";
  const byVendor = VENDORS.flatMap((vendor) => ports.filter((port) => vendorOf(port) === vendor));
  const otherUsb = ports.filter(
    (port) =>
      (vendorOf(port) !== "" || /usb|acm/i.test(port.path)) && !OTHER_VENDORS.includes(vendorOf(port)),
  );
  return [...new Set([...byVendor, ...otherUsb].map((port) => port.path))];
}
