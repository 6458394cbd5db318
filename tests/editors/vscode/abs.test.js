const fs = require("node:fs");
const path = require("node:path");
const { testOn } = require("./workbench");

const tab = ".editor-group-container.active .tab.active";

testOn("abs/bank.abs", "a deadlock in ABS shows its chain across files, and goes when it is fixed", async (code) => {
  await code.sees(code.verdict, /Possible deadlock/);
  await code.press("Control+Shift+M");
  const rows = code.page.locator(".markers-panel .monaco-list-row");
  await code.sees(rows, /deadlock[^]*answer\.get/);
  await rows.filter({ hasText: /accounts\.abs\[Ln 14, Col \d+\]/ }).first().dblclick();
  await code.sees(tab, /^accounts\.abs/);
  await code.sees(code.cursor, /Ln 14,/);

  // The fix is not saved.
  await code.press("End", "Home");
  await code.type("await theirs?; ");
  await code.open("bank.abs");
  await code.goTo(9, 9);
  await code.type("await answer?; ");
  await code.sees(code.verdict, /Deadlock-free/);
  await code.counts(rows.filter({ hasText: /deadlock/ }), 0);
});

testOn("abs/bank.abs", "the graph of ABS leads into an imported file, and follows it on disk", async (code) => {
  await code.command("Lam: Show Deadlock Graph");
  await code.graph.locator("[data-link] text").filter({ hasText: /accounts\.abs:14/ }).first().click();
  await code.sees(tab, /^accounts\.abs/);
  await code.sees(code.cursor, /Ln 14,/);
  await code.command("View: Close Editor");

  const file = path.join(code.folder, "accounts.abs");
  fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace("theirs.get", "0"));
  await code.sees(code.graph.locator("h1"), /Deadlock-free/);
});
