const assert = require("node:assert/strict");
const { eventually } = require("../eventually");
const { testOn } = require("./workbench");

const word = (code, text) => code.page.locator(".view-line span span").getByText(text, { exact: true }).first();

async function differInColour(code, one, other) {
  await eventually(async () => assert.notEqual(await code.style(one, "color"), await code.style(other, "color")));
}

testOn("free.lam", "a typed deadlock shows its chain, and clears when it is fixed", async (code) => {
  await code.sees(code.verdict, /Deadlock-free/);
  await code.type(" & transfer(b, a)");
  await code.sees(code.verdict, /Possible deadlock/);
  await code.counts(".squiggly-error", 1);

  await code.press("Control+Shift+M");
  const rows = code.page.locator(".markers-panel .monaco-list-row");
  await code.sees(rows, /possible deadlock: a → b → a[^]*a waits for b[^]*b waits for a/);
  await rows.filter({ hasText: /Ln 1, Col 18/ }).first().dblclick();
  await code.sees(code.cursor, /Ln 1, Col (18|24)/);

  await code.focusText();
  await code.press("ArrowLeft", "Backspace");
  await code.type("c");
  await code.sees(code.verdict, /Deadlock-free/);
  await code.counts(".squiggly-error", 0);
  await code.counts(rows, 0);
});

testOn("free.lam", "hover, lenses, hints and colours explain a function", async (code) => {
  await code.sees(".codelens-decoration", /order 1/);
  await code.sees(".view-line", /\(r, new\W*t\)/);
  await differInColour(code, word(code, "t"), word(code, "r"));

  const hover = await code.hover(2, 3);
  await code.sees(hover, /mutation ⟨3, 2⟩/i);
  await code.sees(hover, /order 1/i);

  await code.goTo(3, 27);
  await code.press("F12");
  await code.sees(code.cursor, /Ln 1, Col 1\b/);
});

testOn("bank.contracts", "contracts are highlighted and checked", async (code) => {
  await code.sees('[id="status.editor.mode"]', /ABS Contracts/);
  await code.sees(code.verdict, /Possible deadlock/);
  await differInColour(code, word(code, "Account"), word(code, "deposit"));
});

testOn("free.lam", "an untitled buffer takes a snippet and is checked", async (code) => {
  await code.command("File: New Untitled Text File");
  await code.counts(code.verdict, 0);
  await code.command("Change Language Mode");
  await code.sees(".quick-input-list .label-name", /ABS Contracts/);
  await code.type("Lam");
  await code.pick("Lam");
  await code.sees(code.verdict, /Deadlock-free/);
  await code.command("Snippets: Insert Snippet");
  await code.pick("Main");
  await code.sees(".view-line", /main = 0/);
  await code.press("Delete");
  await code.type("(a, a)");
  await code.sees(code.verdict, /Possible deadlock/);
  await code.type(" &");
  await code.sees(code.verdict, /No verdict/);
});
