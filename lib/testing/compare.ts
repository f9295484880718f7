import { five } from "../board/five";
import type { Display } from "../displays/display";
import { STATE } from "../displays/state";
import type { VirtualModule } from "../simulator";
import { type Cell, type IconSource, tokens } from "../surface/text/cells";
import { CELL_HEIGHT } from "../surface/text/dots";
import { Icons } from "../surface/text/icons";
import { narrow, thumbnail } from "../surface/text/terminal";

export interface Comparison {
  /** The expected rows, with each icon as the mark that `lines()` has for it. */
  expected: string[];
  /** The numbers of the rows that the glass does not show. */
  differing: number[];
}

/** An icon must be right dot for dot, and with `exact` so must all the rest. */
export function compare(module: VirtualModule, lines: readonly string[], exact: boolean): Comparison {
  const read = (icons?: IconSource) => lines.map((line) => cellsIn(exact ? line : line.trimEnd(), icons));
  const [named, literal] = [read(iconsOf(module)), read()];
  // A glass may also have ":duck:" on it as letters.
  const [differing, ...others] = exact
    ? [module.rowsUnlike(named), module.rowsUnlike(literal)]
    : [module.rowsUnlike(named, false), module.rowsUnlike(literal, false), module.rowsUnlike(named)];
  const markOf = ({ text, dots }: Cell) => (dots ? narrow(thumbnail(dots)) : text);
  return {
    expected: named.map((cells) => cells.map(markOf).join("")),
    differing: differing.filter((row) => others.every((rows) => rows.includes(row))),
  };
}

function cellsIn(line: string, icons?: IconSource): Cell[] {
  return [...tokens(line, icons)].map((token) => (typeof token === "string" ? { text: token } : token));
}

/** The pictures that its display has declared, and then the library's. */
function iconsOf({ display }: VirtualModule): IconSource {
  const state = (display as Partial<Display> | undefined)?.[STATE];
  const named = (name: string) => {
    const icons = state?.stack.own.grid.icons ?? new Icons(five().LCD.Characters.DEFAULT, CELL_HEIGHT);
    const code = Object.hasOwn(icons.codes, name) ? icons.codes[name] : undefined;
    // The drop-in's names stand for slots.
    const declared = code === undefined ? undefined : (icons.numbered(code)?.dots ?? state?.glyphAt?.(code));
    // The library's numbers are left out, for 12:10:45.
    const dots = declared ?? (/^\d/.test(name) ? undefined : icons.pictures.get(name));
    return dots && { text: `:${name}:`, dots };
  };
  return { named, numbered: () => undefined };
}
