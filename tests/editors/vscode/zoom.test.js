const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { eventually } = require("../eventually");
const { testOn } = require("./workbench");

/** Opens the call graph of a `main` with so many callees, some in a chain, that it is several panels wide. */
async function showWidePicture(code) {
  const names = Array.from({ length: 9 }, (_, k) => `a_function_with_a_long_name_${k}`);
  const definitions = names.map((name, k) => `${name}() = ${k < 3 ? `${names[k + 1]}()` : "0"}\n`).join("");
  fs.writeFileSync(path.join(code.folder, "wide.lam"), `${definitions}main = ${names.join("() & ")}()`);
  await code.open("wide.lam");
  await code.command("Lam: Show Call Graph");
  await code.sees(code.graph.locator("svg"), /long_name_8/);
  return {
    scale: code.graph.locator("#scale"),
    node: code.graph.locator("svg text").getByText(/long_name_1/),
    button: (name) => code.graph.getByRole("button", { name }),
  };
}

async function assertFits(code) {
  await eventually(async () => {
    const [frame, picture] = await Promise.all(["#picture", "svg"].map((it) => code.graph.locator(it).boundingBox()));
    assert.ok(picture.width <= frame.width && picture.height <= frame.height, "it sticks out");
    assert.ok(frame.width - picture.width < 2 || frame.height - picture.height < 2, "it is smaller than it need be");
  });
}

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

async function assertAt(locator, [x, y]) {
  await eventually(async () => {
    const now = await middleOf(locator);
    assert.ok(Math.hypot(now[0] - x, now[1] - y) < 3, `it is at ${now}, not at ${[x, y]}`);
  });
}

testOn("free.lam", "a wide picture fits the panel, and zooms by buttons, keys and the wheel", async (code) => {
  const { scale, node, button } = await showWidePicture(code);
  await assertFits(code);
  await code.command("View: Toggle Primary Side Bar Visibility");
  await code.counts(".part.sidebar:visible", 0);
  await assertFits(code);

  for (const [name, percent] of [["Actual size", 100], ["Zoom in", 125], ["Zoom out", 100]]) {
    await button(name).click();
    await code.sees(scale, new RegExp(`^${percent}%`));
  }
  for (const [key, percent] of [["-", 80], ["1", 100], ["+", 125]]) {
    await code.press(key);
    await code.sees(scale, new RegExp(`^${percent}%`));
  }

  await node.scrollIntoViewIfNeeded();
  const [x, y] = await middleOf(node);
  await code.page.mouse.move(x, y);
  await code.page.keyboard.down("Control");
  await code.page.mouse.wheel(0, -120);
  await code.page.keyboard.up("Control");
  await code.sees(scale, /^156%/);
  assert.ok(Math.abs((await middleOf(node))[0] - x) < 3, "the point under the pointer has moved");

  await code.press("0");
  await assertFits(code);
});

testOn("free.lam", "a zoomed picture can be dragged and clicked, and stays put through redraws", async (code) => {
  const { scale, node, button } = await showWidePicture(code);
  await button("Actual size").click();
  await node.scrollIntoViewIfNeeded();
  const [x, y] = await middleOf(node);
  await code.page.mouse.move(x, y);
  await code.page.mouse.down();
  await code.page.mouse.move(x - 40, y, { steps: 4 });
  await code.page.mouse.up();
  await assertAt(node, [x - 40, y]);
  await code.counts(".editor-instance .selected-text", 0);

  await node.click();
  await code.sees(code.cursor, /Ln 2,/);

  await code.focusText();
  await code.press("Control+Home", "Delete");
  await code.type("b");
  await code.sees(code.graph.locator("svg"), /b_function/);
  await code.press("Backspace");
  await code.type("a");
  await code.sees(code.graph.locator("svg"), /^(?![^]*b_function)[^]*long_name_0/);
  await code.sees(scale, /^100%/);
  await assertAt(node, [x - 40, y]);

  // A panel that is hidden loses its page.
  const beside = code.page.locator(".editor-group-container").nth(1);
  await beside.locator(".tab").click();
  await code.command("File: New Untitled Text File");
  await code.counts("iframe.webview.ready", 0);
  await beside.locator(".tab").first().click();
  await code.sees(scale, /^100%/);
  await assertAt(node, [x - 40, y]);

  await code.focusText();
  await code.open("choices.lam");
  await code.sees(code.graph.locator('#zoom [aria-pressed="true"]'), /Fit/);
});
