import { walkWithRestarts } from "../../random/restarts";

test("after any reset the board is as one that never restarted", () =>
  walkWithRestarts(Number(process.env.SEED ?? 1), { firmware: true }, 2));
