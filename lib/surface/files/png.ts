import { type ImageFormat, startsWith, unreadVariant } from "./format";

export const PNG: ImageFormat = {
  name: "PNG",
  matches: (bytes) => startsWith(bytes, "\x89PNG"),
  size(bytes) {
    if (startsWith(bytes, "CgBI", 12))
      throw unreadVariant("a PNG in Apple's form for iOS apps", "an ordinary PNG");
    return [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  },
  decode(bytes) {
    const end = bytes.lastIndexOf("IEND");
    if (end < 0) throw new Error("it is cut short");
    // Some programs leave bytes after the last chunk, which the decoder would refuse.
    const { width, height, data } = (require("pngjs") as typeof import("pngjs")).PNG.sync.read(
      bytes.subarray(0, end + 8),
    );
    if (!bytes.subarray(0, bytes.indexOf("IDAT")).includes("\0\0\0\bacTL")) return { width, height, data };
    return { width, height, data, animation: unreadVariant("an animated PNG", "a GIF").message };
  },
};
