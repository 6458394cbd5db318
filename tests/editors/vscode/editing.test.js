const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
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

testOn("free.lam", "the waits of a cycle are numbered, until it is gone", async (code) => {
  await code.type(" & (b, a)");
  await code.sees(".view-line", /transfer\(.*\)\W*wait 1\W*& \(b, a\)\W*wait 2/);
  await code.press("ArrowLeft", "Backspace");
  await code.type("c");
  await code.sees(code.verdict, /Deadlock-free/);
  await code.counts(code.page.locator(".view-line").filter({ hasText: /wait/ }), 0);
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

const suggestions = ".suggest-widget.visible .monaco-list-row";

testOn("free.lam", "snippets are suggested for terms, and not among arguments", async (code) => {
  await code.type(" & tr");
  await code.sees(suggestions, /transfer/);
  await code.press("Tab");
  await code.type("a");
  await code.sees(suggestions, /^a/);
  assert.doesNotMatch((await code.page.locator(suggestions).allTextContents()).join(), /await/);
  await code.press("Escape", "Tab");
  await code.type("c");
  await code.press("Tab");
  await code.type(" & aw");
  await code.sees(suggestions, /await/);
  await code.press("Tab");
  await code.sees(".view-line", /transfer\(a, c\) & \(holder, wanted\)@/);
}, { settings: { "editor.quickSuggestions": { other: "on" }, "editor.inlayHints.enabled": "off" } });

/** Formats definitions that need seven edits each, with the cursor in the middle one. */
function testFormatting(count) {
  testOn("free.lam", `formatting ${count} definitions leaves the cursor on its word`, async (code) => {
    const lines = Array.from({ length: count }, (_, k) => `f${k}(x,y)=(x,y)&(y,fresh${k})\n\n\n`);
    fs.writeFileSync(path.join(code.folder, "large.lam"), lines.join(""));
    await code.open("large.lam");
    await code.sees(code.verdict, /Deadlock-free/);
    const middle = count / 2;
    await code.goTo(3 * middle + 1, lines[middle].indexOf("fresh") + 3);
    await code.command("Format Document");
    const column = `f${middle}(x, y) = (x, y) & (y, fr`.length + 1;
    await code.sees(code.cursor, new RegExp(`Ln ${2 * middle + 1}, Col ${column}$`));
  });
}

testFormatting(20);
testFormatting(400);

testOn("free.lam", "quick fixes lead from a near miss to a deadlock, and from that to a proof", async (code) => {
  await code.type(" && (b, a)");
  await code.sees(code.verdict, /No verdict/);
  await code.press(...Array(8).fill("ArrowLeft"));
  await code.quickFix(/`&`/);
  await code.sees(code.verdict, /Possible deadlock/);
  await code.press("End");
  await code.quickFix(/Make `a` wait for `b` instead/);
  await code.sees(code.verdict, /Deadlock-free/);
});
