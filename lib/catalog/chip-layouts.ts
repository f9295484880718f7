import { checkChoice, checkInteger, checkOptions, quote } from "../checks";
import type { GraphicFacts } from "./controller-facts";
import type { GraphicModule } from "./graphic-modules";

/** Only modules with the SBN1661G have layouts. */
const GLASS = { width: 160, height: 32 };

/** One controller chip of a graphic display, and the strip of the screen that it shows. */
export interface Chip {
  /** The level of CS1 that selects it. */
  cs1: 0 | 1;
  /** The level of CS2 that selects it. */
  cs2: 0 | 1;
  /** The screen column at which its strip starts. */
  x: number;
  /** How many dots wide its strip is. */
  width: number;
  /** The chip's own column at the strip's left edge. Default 0. */
  column?: number;
}

/** A chip and its box of the glass. The selects of a module's only chip are not wired, and mean nothing. */
export interface PlacedChip extends Required<Chip> {
  y: number;
  height: number;
}

const PRESETS = {
  // The WG16032A's pin table.
  "61+80+19": [
    { cs1: 0, cs2: 0, x: 0, width: 61 },
    { cs1: 0, cs2: 1, x: 61, width: 80 },
    { cs1: 1, cs2: 0, x: 141, width: 19 },
  ],
  // Other makers' modules, with two active-low selects.
  "80+80": [
    { cs1: 0, cs2: 1, x: 0, width: 80 },
    { cs1: 1, cs2: 0, x: 80, width: 80 },
  ],
} satisfies Record<string, Chip[]>;

/**
 * Which chip of a 160x32 shows which strip of the screen. The two names give the strips' widths. For any other display,
 * list its chips.
 */
export type ChipLayout = "61+80+19" | "80+80" | readonly Chip[];

export const LAYOUT_NAMES = Object.keys(PRESETS) as (keyof typeof PRESETS)[];

/** Any module's chips, from the left or from the top. */
export function chipsFor(
  module: GraphicModule,
  facts: GraphicFacts,
  options: { layout?: ChipLayout; selects?: "high" | "low" } = {},
): PlacedChip[] {
  if (facts.layouts) return chipsOf(options.layout);
  const [most, tallest] = facts.chipSize ?? [module.width, module.height];
  const [width, height] = [Math.min(most, module.width), Math.min(tallest, module.height)];
  const selects = checkChoice("selects", options.selects ?? module.selects ?? facts.selects ?? "low", [
    "high",
    "low",
  ]);
  const [on, off] = selects === "high" ? ([1, 0] as const) : ([0, 1] as const);
  const first = { cs1: on, cs2: off, x: 0, y: 0, width, height, column: 0 };
  const [x, y] = [module.width - width, module.height - height];
  return x + y === 0 ? [first] : [first, { ...first, cs1: off, cs2: on, x, y }];
}

/** The chips of a 160x32 with the SBN1661G, from left to right. */
export function chipsOf(layout: ChipLayout = "61+80+19"): PlacedChip[] {
  const given: readonly Chip[] = Array.isArray(layout)
    ? layout
    : PRESETS[checkChoice("layout", layout, LAYOUT_NAMES)];
  const chips = given.map(checkChip).sort((a, b) => a.x - b.x);
  const edges = [0, ...chips.map((chip) => chip.x + chip.width)];
  if (edges.at(-1) !== GLASS.width || chips.some((chip, i) => chip.x !== edges[i])) {
    throw new RangeError(`layout must cover x 0 to 159 with no gap or overlap, unlike ${quote(layout)}.`);
  }
  if (new Set(chips.map((chip) => chip.cs1 * 2 + chip.cs2)).size < chips.length) {
    throw new RangeError("layout gives two chips the same cs1 and cs2. Each needs a pair of its own.");
  }
  return chips;
}

function checkChip(chip: Chip, index: number): PlacedChip {
  const name = `layout[${index}]`;
  checkOptions(name, chip, ["cs1", "cs2", "x", "width", "column"]);
  const column = checkInteger(`${name}.column`, chip.column ?? 0, 0, 79);
  return {
    cs1: checkChoice(`${name}.cs1`, chip.cs1, [0, 1]),
    cs2: checkChoice(`${name}.cs2`, chip.cs2, [0, 1]),
    x: checkInteger(`${name}.x`, chip.x, 0, GLASS.width - 1),
    width: checkInteger(`${name}.width`, chip.width, 1, 80 - column, "A chip has 80 columns."),
    column,
    y: 0,
    height: GLASS.height,
  };
}
