/** What the supervisor and the sketch's process say to each other. */
import type { SessionOptions } from "../session";
import type { Input, State } from "../state";

/** A sketch, and what `simulate` was told about it. */
export interface Run extends SessionOptions {
  path: string;
  args: string[];
  /** The file for the first display's last picture. */
  png?: string;
  /** After how long it is ended. */
  seconds?: number;
  watched: boolean;
  web: boolean;
}

/** With `force`, the sketch ends even if it handles the signal itself. */
export type Command =
  { input: Input; tab?: number } | { letGo: number } | { signal: NodeJS.Signals; force: boolean };

/** Any report is a sign of life. `interrupted` is for Ctrl-C or Ctrl-D, which only the sketch may have heard. */
export interface Report {
  state?: State;
  interrupted?: boolean;
}

/** The pipe for reports, one to a line. It is written synchronously, so the last one outlives a loop or an exit. */
export const REPORTS_FD = 5;

export const HEARTBEAT_MS = 500;
