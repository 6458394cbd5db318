// Takes the README's picture: screenshot.js FILE.png
const { Workbench } = require("./workbench");

const settings = {
  "breadcrumbs.enabled": false,
  "files.autoSave": "afterDelay",
  "editor.guides.indentation": false,
  "editor.fontFamily": "JetBrains Mono",
  "editor.renderLineHighlight": "none",
  "editor.hover.above": false,
  "editor.occurrencesHighlight": "off",
  "editor.lightbulb.enabled": "off",
  "workbench.activityBar.location": "hidden",
  "workbench.layoutControl.enabled": false,
};

/** Moves the border between two parts of the window. */
async function drag({ page }, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

async function main(picture) {
  const code = new Workbench();
  try {
    await code.start("examples/bank.lam", { settings, view: { viewport: { width: 1280, height: 820 }, deviceScaleFactor: 1.5 } });
    await code.press("Control+B");
    await code.command("Lam: Show Deadlock Graph");
    await code.sees(code.graph.locator("svg"), /alice/);
    await code.command("View: Focus Problems");
    await code.sees(".markers-panel .monaco-list-row", /waits for/);

    const beside = await code.page.locator(".editor-group-container").nth(1).boundingBox();
    await drag(code, [beside.x, 300], [900, 300]);
    const panel = await code.page.locator(".part.panel").boundingBox();
    await drag(code, [400, panel.y - 2], [400, 606]);
    await code.focusText();
    // On a line of its own, the call's hover covers neither the program nor the graph.
    await code.press(...Array(" & teller(vault)".length).fill("ArrowLeft"));
    await code.type("\n    ");
    await code.sees(await code.hover(10, 10), /mutation/i);
    await code.page.mouse.move(0, 0);
    await code.page.waitForTimeout(2000);
    await code.page.screenshot({ path: picture });
  } finally {
    await code.stop();
  }
}

main(process.argv[2]);
