const { testOn } = require("./workbench");

const tab = ".editor-group-container.active .tab.active";
const lines = ".editor-group-container.active .view-line";

testOn("abs/bank.abs", "names lead across files, and a rename changes both", async (code) => {
  await code.goTo(16, 15);
  await code.press("F12");
  await code.sees(tab, /^accounts\.abs/);
  await code.sees(code.cursor, /Ln 6, Col 10\b/);
  await code.command("Peek Implementations");
  await code.sees(".peekview-title", /Implementations \(2\)/);
  await code.press("Escape");
  await code.command("Peek Call Hierarchy");
  await code.sees(".call-hierarchy .monaco-list-row", /main/);
  await code.press("Escape");

  await code.goTo(6, 12);
  await code.press("F2");
  await code.page.locator(".rename-input:visible").fill("check");
  await code.press("Enter");
  await code.sees(lines, /Unit check\(Account other\);/);
  await code.open("bank.abs");
  await code.sees(lines, /savings!check\(auditor\)/);
  await code.sees(code.verdict, /deadlock(?!-free)/i);
});

testOn("abs/bank.abs", "a half-typed call has completions and a signature, and a blocking one a hint", async (code) => {
  await code.goTo(17, 30);
  await code.type("\nsavings.");
  await code.sees(".suggest-widget .monaco-list-row", /balance[^]*compare/);
  await code.press("Escape");
  await code.type("compare(");
  await code.sees(".parameter-hints-widget", /Unit compare\(Account other\)/);
  await code.type("auditor);");
  await code.sees(lines, /savings\.compare\(auditor\)\W*blocks/);
});

testOn("abs/bank.abs", "a hover, the lam and a quick fix lead from a deadlock to its proof", async (code) => {
  await code.sees(".codelens-decoration", /deadlock · /);
  await code.sees(await code.hover(7, 12), /Blocks[^]*answer\.get: Account\.balance on savings \(line 14\)/);
  await code.press("Escape");
  await code.command("Lam: Show Inferred Lam");
  await code.sees(".view-line", /Auditor\.compare\.now\(/);

  await code.goTo(9, 26);
  await code.quickFix(/await answer\?;.*other tasks may then run/);
  await code.sees(code.verdict, /Deadlock-free/);
  await code.sees(".codelens-decoration", /deadlock-free · proved by types/);
  await code.sees(".view-line", /No wait of this ABS program/);
});

testOn("bank.contracts", "contracts show their lam too", async (code) => {
  await code.command("Lam: Show Inferred Lam");
  await code.sees(".view-line", /Account\.transfer\.now\(/);
});
