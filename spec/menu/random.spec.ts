import fc from "fast-check";
import { Menu } from "../../lib/api";
import { displayOn, boardWith, sleep } from "../support/bench";

const int = (min, max) => fc.integer({ min, max });
const label = fc.stringMatching(/^[A-Z][a-z]{1,26}$/);

const { list } = fc.letrec((tie) => ({
  item: fc.oneof(
    { maxDepth: 2 },
    fc
      .tuple(label, int(-20, 5), int(0, 6), fc.constantFrom(0.1, 0.25, 1, 700))
      .map(([label, from, steps, step]) => {
        const [min, max] = [from, from + steps].map((count) => Number((count * step).toFixed(2)));
        return { label, value: min, min, max, step };
      }),
    fc.record({ label, value: fc.boolean() }),
    fc
      .uniqueArray(label, { minLength: 1, maxLength: 3 })
      .map((choices) => ({ label: "Mode", value: choices[0], choices })),
    label.map((label) => ({ label, read: () => label.length / 7 })),
    label.map((label) => ({ label, action: () => (label.length % 2 ? sleep(300) : label()) })),
    fc.record({ label, items: tie("list") }),
  ),
  list: fc.array(tie("item"), { maxLength: 6 }),
}));

const step = fc.oneof(
  { weight: 12, arbitrary: fc.constantFrom("up", "down", "down", "select", "select", "back") },
  { weight: 1, arbitrary: int(1, 1500) },
  { weight: 1, arbitrary: list },
);

const flat = (items) => items.flatMap((item) => (item.items ? flat(item.items) : [item]));
const copy = (items) => items.map((item) => ({ ...item, ...(item.items && { items: copy(item.items) }) }));

test.each(["WH0802A", "WH1602B", "WH2004A", "WH4002A", "WG16032A"])(
  "a random walk on a %s",
  async (module) => {
    const walks = fc.asyncProperty(
      list,
      fc.array(step, { minLength: 50, maxLength: 50 }),
      async (first, steps) => {
        // The second display is wiped before each step, so no cell of it can be stale.
        const sides = [];
        for (const wiped of [false, true]) sides.push({ wiped, ...displayOn(await boardWith(), module) });
        const made = [];
        const own = (items) => made[made.push(copy(items)) - 1];
        for (const side of sides) side.menu = new Menu({ lcd: side.lcd, items: own(first), timeout: 1400 });

        for (const each of steps) {
          if (typeof each === "number") await sleep(each);
          for (const { menu, lcd, wiped } of sides) {
            if (wiped && typeof each === "string") lcd.clear();
            if (typeof each === "string") menu[each]();
            else if (typeof each === "object") menu.setItems(own(each));
          }
          expect(String(sides[0].lcd)).toBe(String(sides[1].lcd));
          expect(String(sides[0].lcd)).not.toMatch(/\d{6}|NaN|undefined/);
        }
        for (const { menu } of sides) menu.close();
        await Promise.all(sides.map(({ lcd }) => lcd.close()));
        expect(sides[0].glass.dots()).toEqual(sides[1].glass.dots());

        for (const { value, min, max, choices } of flat(made.flat())) {
          if (choices) expect(choices).toContain(value);
          if (min !== undefined)
            expect([value >= min, value <= max, Number(value.toFixed(2))]).toEqual([true, true, value]);
        }
      },
    );
    const runs = (module.startsWith("WG") ? 2 : 6) * Number(process.env.RUNS ?? 1);
    await fc.assert(walks, { seed: Number(process.env.SEED ?? 1), numRuns: runs });
  },
);
