import { cli, CLI, start } from "./processes";

const lastRows = (stdout) => stdout.match(/(?<=^│).{8}(?=│)/gm).slice(-2);

test.each([
  ["its arguments", ["Hello,", ":duck:", "é"], "", ["Hello, :", "duck: é "]],
  ["the last lines", [], "one\ntwo\r\nthree\n", ["two     ", "three   "]],
  ["a line that is drawn over", [], "Load 99%\r\x1b[KDone", ["Done    ", "        "]],
  ["nothing", [], "", ["        ", "        "]],
])("print shows %s", async (_, words, input, rows) => {
  const { code, stdout, stderr } = await cli(["print", "WH0802", "--simulate", ...words], input);
  expect([code, stderr, lastRows(stdout)]).toEqual([0, "", rows]);
});

test("print shows each line as it comes, and then each screen", async () => {
  const { child, says, ended } = start(process.execPath, [CLI, "print", "WH0802", "--simulate"]);
  for (const [input, picture] of [
    ["one\n", /│one {5}│\n│ {8}│/],
    ["two\n", /│one {5}│\n│two {5}│/],
    ["\f21 C\n40 %", /│21 C {4}│\n│40 % {4}│/],
    ["\f9 C", /│9 C {5}│\n│ {8}│/],
  ]) {
    child.stdin.write(input);
    await says(picture);
  }
  child.stdin.end();
  const { code, stdout } = await ended;
  expect([code, stdout.match(/┌/g).length]).toEqual([0, 4]);
});
