import { type Input, isRelease, type State } from "../lib/runner/state";

const RETRY_MS = 500;

/** The server says something every second, unless the sketch that shares its process is stuck. */
const SILENCE_MS = 4000;

export interface Listener {
  state(state: State): void;
  silent(): void;
  closed(): void;
}

let socket: WebSocket | undefined;
let isSilent = false;

/** A WebSocket, because a browser allows a host only six ordinary connections, over all its tabs. */
export function listen(listener: Listener): void {
  let [silence, last]: [number | undefined, State | undefined] = [undefined, undefined];
  socket = new WebSocket(`ws://${location.host}/socket`);
  socket.onmessage = ({ data }: MessageEvent<string>) => {
    if (data !== "") last = JSON.parse(data) as State;
    if (last) listener.state(last);
    clearTimeout(silence);
    isSilent = false;
    silence = setTimeout(() => {
      isSilent = true;
      listener.silent();
    }, SILENCE_MS);
  };
  socket.onclose = () => {
    clearTimeout(silence);
    listener.closed();
    setTimeout(() => listen(listener), RETRY_MS);
  };
}

/** What cannot be sent now is dropped, so that no old press arrives later. */
export function send(input: Input): void {
  if (isSilent && !isRelease(input)) return;
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify(input));
}

// A browser may keep a tab that was left for its Back button, and the server lets go of buttons only at a close.
addEventListener("pagehide", () => socket?.close());
