// Takes the README's picture: screenshot.js FILE.png
const { Workbench } = require("./workbench");

const settings = {
  "breadcrumbs.enabled": false,
  "files.autoSave": "afterDelay",
  "editor.guides.indentation": false,
  "editor.fontFamily": "JetBrains Mono",
  "editor.renderLineHighlight": "none",
  "editor.hover.above": true,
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
    await code.start("examples/bank.abs", { settings, view: { viewport: { width: 1600, height: 720 }, deviceScaleFactor: 1.5 } });
    await code.press("Control+B");
    await code.sees(".codelens-decoration", /confirmed/);
    await code.command("Lam: Show Schedule");
    await code.sees(code.graph.locator("svg"), /alice/);

    const beside = await code.page.locator(".editor-group-container").nth(1).boundingBox();
    await drag(code, [beside.x, 300], [1030, 300]);
    await code.focusText();
    await code.sees(await code.hover(14, 12), /Blocks/);
    await code.page.mouse.move(0, 0);
    await code.page.waitForTimeout(2000);
    await code.page.screenshot({ path: picture });
  } finally {
    await code.stop();
  }
}

main(process.argv[2]);
