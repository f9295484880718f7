import { pageOf, record } from "./browser";
import { CLI, start, until } from "./processes";

async function doctor(line) {
  const opened = await pageOf(
    start(process.execPath, [CLI, "doctor", ...line.split(" "), "--web-port", "0"]),
  );
  const { page, reads } = opened;
  const answer = async (question, choice) => {
    await reads("#question", question);
    await page.getByRole("button", { name: choice }).click();
  };
  const banners = async () => (await page.locator("#faults, #warnings, #status").allInnerTexts()).join("");
  return { ...opened, answer, banners };
}

const textOnGlass = () => document.querySelector("canvas").ariaLabel;

test("the contrast is swept slowly until it is answered, and the fix and the reveal stay on the page", async () => {
  const { page, answer, reads, ended, child, banners } = await doctor("WH1602 --fault random=26");
  child.stdin.end();
  await reads("#question", /What is on the screen/);
  await page.screenshot({ path: "build/screenshots/doctor.png" });
  const shades = await record(page, () => {
    const canvas = document.querySelector("canvas");
    const dot = canvas.width / 105;
    const [, green] = canvas.getContext("2d").getImageData(99.4 * dot, 20.4 * dot, 1, 1).data;
    return green < 100 ? "dark" : "light";
  });
  await page.keyboard.press("2");
  // The sweep goes on, so a turn that a slow computer cuts short is followed by another.
  const lasted = async (shade) =>
    (await shades()).slice(1, -1).some(({ value, ms }) => value === shade && ms > 1000);
  await until(async () => (await lasted("dark")) && lasted("light"));

  await answer(/Turn the contrast/, /blank to dark/);
  await answer(/try each swap/, "2 No");
  await reads("#fix", /it is the wiring/);
  expect(await page.locator("body").innerText()).not.toMatch(/hidden fault/);
  await answer(/What do you think/, "Show the fault");
  expect(await ended).toMatchObject({ code: 1, stdout: expect.stringMatching(/Enter: 2\n[^]*DB5 had no/) });
  await until(async () => (await banners()) === "The doctor has finished.");
  expect(await page.locator("#doctor").innerText()).toMatch(
    /The fix: [^]*The hidden fault: DB5 had no contact/,
  );
  await page.screenshot({ path: "build/screenshots/doctor-reveal.png" });
});

test("each swap stays for two seconds, and the terminal and the page take turns to answer", async () => {
  const { page, answer, reads, child } = await doctor("WH1602 --fault swap=DB5,DB6");
  await answer(/What is on the screen/, "Other characters");
  await reads("#question", /try each swap/);
  const pictures = await record(page, textOnGlass);
  child.stdin.write("1\n");
  await reads("#question", /Which number/);
  // A slow computer paints a picture late, which shortens it.
  expect((await pictures()).find(({ value }) => value.startsWith("2 Hello "))?.ms).toBeGreaterThan(1000);
  await answer(/Which number/, "2");
  await answer(/on the screen now/, "Row 1");
  await reads("#fix", /swapped: DB5 .* and DB6/);
});

test.each(["WH1602 --fault random=5", "WG16032A --fault CL=low"])(
  "%s shows only the glass and the right picture",
  async (line) => {
    const { page, reads, banners } = await doctor(line);
    await reads("#question", /What is on the screen/);
    const [shown, right] = await page.locator("canvas").evaluateAll((all) => all.map((it) => it.toDataURL()));
    expect([await banners(), await page.locator("canvas").count()]).toEqual(["The doctor is at work.", 2]);
    expect(shown).not.toBe(right);
  },
);

test("with DB3 and DB4 swapped, a WG12864A differs from the right picture beside it", async () => {
  const pictures = async (flag) => {
    const { page, reads } = await doctor(`WG12864A --firmware winstar ${flag}`);
    await reads("#question", /What is on the screen/);
    await page.getByText("The right picture").waitFor();
    await page.screenshot({ path: "build/screenshots/doctor-stripes.png" });
    return new Set(await page.locator("canvas").evaluateAll((all) => all.map((it) => it.toDataURL())));
  };
  expect([(await pictures("--simulate")).size, (await pictures("--fault swap=DB3,DB4")).size]).toEqual([
    1, 2,
  ]);
});

test("a key that is pressed twice answers once, an answer can be taken back, and the tries come again", async () => {
  const { page, answer, reads, says } = await doctor("WH1602 --fault swap=DB5,DB6");
  await reads("#question", /What is on the screen/);
  // The page's clock stands still, so the second press is as quick on a slow computer.
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.keyboard.press("5");
  await reads("#question", /try each swap/);
  await page.keyboard.press("2");
  await page.clock.resume();
  await answer(/try each swap/, "Go back");
  await answer(/What is on the screen/, "Other characters");
  await answer(/try each swap/, "1 Yes");
  await answer(/Which number/, "Show the tries again");
  await says(/(Try 4[^]*){2}/);
  await answer(/Which number/, "2");
  await answer(/on the screen now/, "Row 1");
  await reads("#fix", /swapped: DB5 .* and DB6/);
});

test("the page of a doctor that has nothing to ask waits to be opened, and keeps the fix", async () => {
  const line = "doctor WH1602 --controller PCF8574 --fault address=0x26 --web-port 0";
  const command = start(process.execPath, [CLI, ...line.split(" ")]);
  await command.says(/waits for you to open it/);
  const { reads } = await pageOf(command);
  expect((await command.ended).code).toBe(1);
  await reads("#fix", /A chip answers at 0x26/);
});
