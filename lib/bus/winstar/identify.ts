import { linkOf } from "../../link/board-state";
import { type Io, isFirmata } from "../../link/io";
import type { Client } from "../../link/link";
import type { Job } from "../../link/steps";
import { channelOf } from "./channel";
import type { Identity } from "./protocol";

/** Asks a board for the extension, with no display. Gives nothing if it has none, or cannot be reached. */
export function identify(io: Io): Promise<Identity | undefined> {
  if (!isFirmata(io)) return Promise.resolve(undefined);
  const [link, channel] = [linkOf(io), channelOf(io)];
  return new Promise((resolve) => {
    const end = () => {
      link.remove(client);
      resolve(channel.identity);
    };
    function* ask(): Job {
      yield* channel.find();
      end();
      return 0;
    }
    const again = () => link.wake();
    const client: Client = { next: ask, invalidate: again, reset: again, lost: end, failed: end };
    link.add(client);
  });
}
