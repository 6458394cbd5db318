const fs = require("node:fs");
const path = require("node:path");
const { testOn } = require("./workbench");

const tab = ".editor-group-container.active .tab.active";

testOn("abs/bank.abs", "a deadlock in ABS shows its chain across files, and goes when it is fixed", async (code) => {
  await code.sees(code.verdict, /^\s*Deadlock\s*$/);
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

testOn("abs/bank.abs", "the schedule is a view of the graph panel, and a click in it goes to the source", async (code) => {
  await code.sees(code.verdict, /^\s*Deadlock\s*$/);
  await code.verdict.click();
  await code.sees(code.graph.locator("svg"), /compare waits for balance/);
  await code.graph.locator("[data-link] text").filter({ hasText: /blocks at accounts\.abs:14/ }).click();
  await code.sees(tab, /^accounts\.abs/);
  await code.sees(code.cursor, /Ln 14,/);

  await code.graph.getByRole("button", { name: "Cycle" }).click();
  await code.sees(code.graph.locator("svg"), /accounts\.abs:14: theirs\.get/);
  await code.graph.getByRole("button", { name: "Schedule" }).click();
  await code.sees(code.graph.locator("svg"), /then, for ever/);
  await code.counts("iframe.webview", 1);
});

testOn("abs/bank.abs", "the status bar tells a proof by search from a cycle that only the types have", async (code) => {
  await code.goTo(17, 5);
  await code.type("if (1 > 2) ");
  await code.sees(code.verdict, /Deadlock-free by search/);
  await code.command("Lam: Show Schedule");
  await code.sees(code.graph.locator("h1"), /no schedule reaches a deadlock/);

  code.configure({ "lam.abs.search": false });
  await code.sees(code.verdict, /Possible deadlock/);
  await code.sees(code.graph.locator("h1"), /No run has confirmed/);
});
