import { PortIdentity } from "../../lib/board/port-identity";

const uno = (path, serialNumber) => ({ path, vendorId: "2341", productId: "0043", serialNumber });
const clone = (path, locationId) => ({ path, vendorId: "1a86", productId: "7523", locationId });
const ftdi = (path, locationId) => ({
  ...clone(path, locationId),
  vendorId: "0403",
  serialNumber: "A50285BI",
});
const [MINE, YOURS] = ["7563331313335", "8573632303735"];

test.each([
  [
    "its serial number, under any name",
    [uno("COM3", MINE)],
    [uno("COM3", YOURS), uno("COM9", MINE)],
    ["COM9"],
  ],
  ["no other Uno that takes its name", [uno("COM3", MINE)], [uno("COM3", YOURS)], []],
  ["a clone in the same socket", [clone("COM3", "1")], [clone("COM3", "2"), clone("COM4", "1")], ["COM4"]],
  ["no clone in another socket", [clone("COM3", "1")], [clone("COM3", "2")], []],
  ["no copy of an FTDI with the same serial number", [ftdi("COM3", "1")], [ftdi("COM3", "2")], []],
  ["a clone beside its twin", [clone("COM3"), clone("COM4")], [clone("COM4"), clone("COM5")], ["COM5"]],
  ["no clone once its twin has gone too", [clone("COM3"), clone("COM4")], [clone("COM3")], []],
  ["no clone of two new ones", [clone("COM3")], [clone("COM3"), clone("COM4")], []],
  ["a port that is not on USB by its name", [{ path: "COM3" }], [uno("COM4", MINE)], ["COM3"]],
  ["no USB board that takes that name", [{ path: "COM3" }], [uno("COM3", MINE)], []],
])("the board of COM3 is looked for: %s", (_, before, after, paths) => {
  expect(new PortIdentity("COM3", before).pathsIn(after)).toEqual(paths);
});
