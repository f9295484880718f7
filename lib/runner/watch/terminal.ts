/** What a sketch leaves undone in the terminal when it is stuck or killed. */
import { spawnSync } from "node:child_process";
import { isTerminal, SCROLL_ALL } from "../terminal-view";

const [CTRL_C, CTRL_D] = [3, 4];

/**
 * A REPL gets Ctrl-C as a key and not as a signal, and one that is stuck never reads it. So the keys are read here
 * instead. Returns what gives them back.
 */
export function listenForCtrlC(onCtrlC: () => void): () => void {
  const { stdin } = process;
  if (!stdin.isTTY) return () => undefined;
  const onKeys = (keys: Buffer) => (keys.includes(CTRL_C) || keys.includes(CTRL_D)) && onCtrlC();
  stdin.on("data", onKeys).resume();
  return () => void stdin.off("data", onKeys).pause();
}

/** Unpins the displays' rows, and after a kill takes the keyboard out of raw mode. */
export function tidyTerminal(wasKilled: boolean): void {
  if (isTerminal()) process.stdout.write(SCROLL_ALL);
  if (!wasKilled || !process.stdin.isTTY) return;
  // The first is enough on Windows. Elsewhere Node only goes back to the mode that it found.
  process.stdin.setRawMode(true).setRawMode(false);
  spawnSync("stty", ["sane"], { stdio: ["inherit", "ignore", "ignore"] });
}
