import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";
import { until } from "./processes";

export let browser;

beforeAll(async () => {
  const executablePath =
    process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
  ];
  browser = await chromium.launch({ executablePath, args });
});

// A page that is left open goes on painting, and asking for its server.
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));

afterAll(() => browser.close());

/** Opens the live page of a command that has been started with `--web-port 0`. */
export async function pageOf(command, options = {}) {
  const [url] = await command.says(/http:\S+/);
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
  const [requests, errors] = [[], []];
  page
    .on("request", (request) => requests.push(request.url()))
    .on("pageerror", (error) => errors.push(error));
  await page.goto(url);
  const reads = async (read, pattern) => {
    let text;
    await until(
      async () => pattern.test((text = await read())),
      () => `${pattern} in ${JSON.stringify(text)}`,
    );
  };
  return {
    ...command,
    url,
    page,
    requests,
    errors,
    /** Waits for the glass's text. */
    shows: (pattern) => reads(() => page.locator("canvas").getAttribute("aria-label"), pattern),
    /** Waits for the words under a part. */
    tells: (name, pattern) =>
      reads(() => page.getByRole("group", { name }).locator(".words").textContent(), pattern),
    reads: (selector, pattern) => reads(() => page.textContent(selector), pattern),
  };
}
