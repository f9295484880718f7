/** Warns once of each topic. Without a topic, the message is its own. */
export type Warn = (message: string, topic?: string) => void;

export function oncePerTopic(warn: (message: string) => void): Warn {
  const topics = new Set<string>();
  return (message, topic = message) => {
    if (topics.has(topic)) return;
    topics.add(topic);
    warn(message);
  };
}
