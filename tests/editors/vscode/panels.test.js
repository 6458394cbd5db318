const assert = require("node:assert/strict");
const path = require("node:path");
const { eventually } = require("../eventually");
const { testOn } = require("./workbench");

testOn("free.lam", "the graph follows clicks, edits and the theme", async (code) => {
  await code.command("Lam: Show Deadlock Graph");
  await code.sees(code.graph.locator("h1"), /Deadlock-free/);

  await code.focusText();
  await code.type(" & transfer(b, third) & transfer(third, a)");
  await code.sees(code.graph.locator("h1"), /a → b → third → a/);
  await code.sees(code.graph.locator("svg"), /third/);

  await code.graph.locator("[data-link] text").filter({ hasText: /line 1/ }).first().click();
  await code.sees(code.cursor, /Ln 1, Col 24 \(6 selected\)/);

  const label = code.graph.locator("svg text").getByText("third", { exact: true });
  const editor = code.page.locator(".editor-instance .monaco-editor").first();
  const ink = async () => {
    const colour = await code.style(label, "fill");
    assert.equal(colour, await code.style(editor, "color"));
    return colour;
  };
  const dark = await eventually(ink);
  code.configure({ "workbench.colorTheme": "Light Modern" });
  await eventually(async () => assert.notEqual(await ink(), dark));

  await code.focusText();
  await code.press(...Array(" transfer(third, a)".length).fill("Backspace"));
  await code.sees(code.graph.locator("h1"), /No verdict/);
  await code.counts(code.graph.locator("svg"), 0);
});

testOn("two-cycles.lam", "the graph keeps to the circularity that was under the cursor", async (code) => {
  await code.goTo(2, 24);
  await code.command("Lam: Show Deadlock Graph");
  await code.sees(code.graph.locator("h1"), /ü/);
  await code.focusText();
  await code.press("Control+Home");
  await code.type("// A line that is longer than the one below it.\n");
  await code.sees(code.graph.locator("svg"), /line 4/);
  await code.sees(code.graph.locator("h1"), /ü/);
});

testOn("free.lam", "the call graph has every function, and follows the active file", async (code) => {
  await code.command("Lam: Show Call Graph");
  for (const name of [/main/, /factorial/, /transfer/]) await code.sees(code.graph.locator("svg"), name);
  await code.focusText();
  await code.open("choices.lam");
  await code.sees(code.graph.locator("svg"), /either/);
});

testOn("free.lam", "the unfolding starts at the function under the cursor", async (code) => {
  await code.goTo(2, 3);
  await code.command("Lam: Show Unfolding");
  const beside = code.page.locator(".editor-group-container").nth(1);
  await code.sees(beside.locator(".tab"), /free\.lam \(unfolding\)/);
  await code.sees(beside.locator(".view-line"), /factorial\(r, s\)[^]*saturated/);
  assert.doesNotMatch(await beside.locator(".view-lines").textContent(), /transfer|ε/);

  await code.command("Lam: Show Unfolding with Histories");
  await code.sees(beside.locator(".view-line"), /\[ε\]factorial/);
});

testOn("free.lam", "markup from the server stays text and runs nothing", async (code) => {
  await code.command("Lam: Show Deadlock Graph");
  await code.sees(code.graph.locator("h1"), /Deadlock-free/);
  code.configure({ "lam.server.path": path.join(__dirname, "markup-server.js") });
  await code.sees(code.graph.locator("h1"), /^<b>bold<\/b> &amp;$/);
  await code.graph.locator("svg text").click();
  assert.equal(await code.graph.locator("body").getAttribute("data-ran"), null);

  await code.focusText();
  await code.command("Lam: Show Unfolding");
  await code.sees(".notification-list-item-message", /no \[link\] ?\(command:lam.showLog\) here/);
});

testOn("late.lam", "the unfolding goes to the first circularity, and marks it", async (code) => {
  await code.command("Lam: Show Unfolding");
  const beside = code.page.locator(".editor-group-container").nth(1);
  const marks = beside.locator('.view-overlays [class*="TextEditorDecorationType"]');
  const line = beside.locator(".view-line").filter({ hasText: /▸\sfirst\scircularity/ });
  const isMarked = async () => assert.equal((await marks.first().boundingBox()).y, (await line.boundingBox()).y);
  await eventually(isMarked);

  await code.command("Lam: Show Unfolding with Histories");
  await code.sees(line, /\[side/);
  await eventually(isMarked);
});

testOn("two-cycles.lam", "a lens that says circular opens its own picture, wherever the cursor is", async (code) => {
  const lenses = code.page.locator(".codelens-decoration a").filter({ hasText: /⛔ circular/ });
  await code.counts(lenses, 3);
  const ordered = await Promise.all((await lenses.all()).map(async (lens) => ({ lens, ...(await lens.boundingBox()) })));
  const [first, second] = ordered.sort((a, b) => a.y - b.y).map(({ lens }) => lens);

  await code.goTo(1, 14);
  await second.click();
  await code.sees(code.graph.locator("h1"), /v → ü → v/);
  await code.graph.locator("[data-link] text").filter({ hasText: /line 3/ }).first().click();
  await code.sees(code.cursor, /Ln 3,/);
  await first.click();
  await code.sees(code.graph.locator("h1"), /x → y → x/);
});
