import type { Icons } from "../../surface/text/icons";

/** Prints the help of a display, a page or a menu. The topics are loaded on first use. */
export function printHelp(subject: object, icons: Icons, about?: string): void {
  const { helpText } = require("./help") as typeof import("./help");
  console.log(helpText(subject, icons, about));
}
