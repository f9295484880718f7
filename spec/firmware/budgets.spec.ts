import { WORKS } from "../../scripts/bench/works";
import { boardWith } from "../support/bench";

// The times here are the emulated board's, so they are the same on every machine.
test.each(WORKS)("$name stays within its limit", async ({ ours, limit }) => {
  const cost = await ours(await boardWith({ firmware: true }));
  for (const key of Object.keys(limit)) expect(cost[key]).toBeLessThanOrEqual(limit[key]);
});
