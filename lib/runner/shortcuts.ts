import type { Input, PartState } from "./state";

/** None is a letter, so that they can share a keyboard with the REPL. */
const FOR_CONTACTS = "1234567890,;:?&)";
const FOR_DIALS = ["-+", "<>", "[]", "{}", "%^", "@#", "/\\", "~!", "|$", "'\"", "`_"];

/** The computer's keys for a keypad shield, by each name that they have. */
export const SHIELD_SHORTCUTS = [
  { onShield: "up", inBrowser: "ArrowUp", inTerminal: "up", sign: "↑" },
  { onShield: "down", inBrowser: "ArrowDown", inTerminal: "down", sign: "↓" },
  { onShield: "left", inBrowser: "ArrowLeft", inTerminal: "left", sign: "←" },
  { onShield: "right", inBrowser: "ArrowRight", inTerminal: "right", sign: "→" },
  { onShield: "select", inBrowser: "Enter", inTerminal: "return", sign: "Enter" },
];

/** On most keyboards + needs Shift, and this is the same key without it. */
const UNSHIFTED_PLUS = "=";

/** Deals out the computer's keys, the same on the page as in the terminal. */
export function shortcutsFor(
  parts: readonly Pick<PartState, "kind" | "keys" | "dials">[],
): PartState["shortcuts"][] {
  const [contacts, pairs] = [[...FOR_CONTACTS], [...FOR_DIALS]];
  const arrows = new Map(SHIELD_SHORTCUTS.map(({ onShield, inBrowser }) => [onShield, inBrowser]));
  const next = (key = "") => {
    const shortcut = arrows.get(key) ?? contacts.shift() ?? null;
    arrows.delete(key);
    return shortcut;
  };
  const pair = () => [...(pairs.shift() ?? "")];
  return parts.map(({ kind, keys, dials }) => {
    if (dials) return dials.flatMap(pair);
    if (kind === "encoder") return pair();
    return kind === "button" || kind === "switch" ? [next()] : (keys?.map(next) ?? []);
  });
}

export function signOf(shortcut: string): string {
  return SHIELD_SHORTCUTS.find(({ inBrowser }) => inBrowser === shortcut)?.sign ?? shortcut;
}

/** What a key of the computer does as it goes down, and, for a button, as it comes up. */
export function strokeOf(
  parts: readonly PartState[],
  pressed: string,
): { down: Input; up?: Input } | undefined {
  const shortcut = pressed === UNSHIFTED_PLUS ? "+" : pressed;
  const found = parts.find(({ shortcuts }) => shortcuts.includes(shortcut));
  if (!found) return undefined;
  const { id: part, kind, dials, shortcuts } = found;
  const key = shortcuts.indexOf(shortcut);
  const way = (key % 2) * 2 - 1;
  if (kind === "encoder") return { down: { part, turn: way } };
  if (dials) return { down: { part, key: key >> 1, strides: way } };
  if (kind === "switch") return { down: { part, flip: true } };
  return { down: { part, key, down: true }, up: { part, key, down: false } };
}
