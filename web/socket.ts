import type { Input, State } from "../lib/runner/state";

const RETRY_MS = 500;

let socket: WebSocket | undefined;

export function listen(onState: (state: State) => void, onClose: () => void): void {
  socket = new WebSocket(`ws://${location.host}/socket`);
  socket.onmessage = ({ data }: MessageEvent<string>) => onState(JSON.parse(data) as State);
  socket.onclose = () => {
    onClose();
    setTimeout(() => listen(onState, onClose), RETRY_MS);
  };
}

/** What cannot be sent now is dropped, so that no old press arrives later. */
export function send(input: Input): void {
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify(input));
}

// A browser may keep a tab that was left for its Back button, and the server lets go of buttons only at a close.
addEventListener("pagehide", () => socket?.close());
