// Real VS Code, with the built .vsix installed in a fresh profile, driven through its keyboard and screen.
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { chromium } = require("playwright-core");
const { eventually, patience } = require("../eventually");
const { CodeServer } = require("./code-server");

const quietSettings = {
  ...require("../../../editors/try.json"),
  "editor.minimap.enabled": false,
  "editor.quickSuggestions": { other: "off" },
  "files.autoSave": "off",
  "git.enabled": false,
  "workbench.colorTheme": "Dark Modern",
};

const offline = [
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/**
 * A test that starts in a VS Code of its own, on a copy of a file in ../files. A failure leaves a screenshot.
 * `settings` are the user's, and `prepare` runs before VS Code starts.
 */
function testOn(file, name, body, { settings, prepare } = {}) {
  test(name, async (context) => {
    const code = new Workbench();
    context.after(() => code.stop());
    try {
      await prepare?.(code);
      await code.start(path.join(__dirname, "..", "files", file), { settings });
      await body(code);
    } catch (error) {
      const picture = path.join(os.tmpdir(), `lam-vscode-${name.replace(/\W+/g, "-")}.png`);
      await code.page?.screenshot({ path: picture });
      context.diagnostic(`screenshot: ${picture}`);
      throw error;
    }
  });
}

class Workbench {
  server = new CodeServer();
  folder = path.join(this.server.root, "examples");

  async start(original, { settings, view } = {}) {
    const file = path.join(this.folder, path.basename(original));
    fs.cpSync(path.dirname(original), this.folder, { recursive: true });
    fs.writeFileSync(file, fs.readFileSync(file, "utf8").trimEnd());
    this.configure({});
    this.server.install(process.env.LAM_VSIX, { ...quietSettings, ...settings });
    await this.attach(file, view);
  }

  /** Opens the file and its folder, with the profile as it is. */
  async attach(file, view = { viewport: { width: 1400, height: 900 } }) {
    const address = await this.server.start();
    const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
    this.browser = await chromium.launch({ executablePath, args: ["--disable-gpu", ...offline] });
    this.page = await this.browser.newPage(view);
    this.page.setDefaultTimeout(patience);
    // A busy machine is never idle. Without this function, VS Code does its idle work at once, as in Safari.
    await this.page.addInitScript("window.requestIdleCallback = undefined");
    const payload = JSON.stringify([["openFile", `vscode-remote://${new URL(address).host}${file}`]]);
    await this.page.goto(`${address}?${new URLSearchParams({ folder: path.dirname(file), payload })}`);
    // VS Code sets up some of its parts in idle time, the logs among them. Until then, showing a log does nothing.
    await this.page.waitForFunction('performance.getEntriesByName("code/didCreateWorkbenchContributions/3").length > 0');
    await this.sees(this.verdict, /deadlock/i);
    await this.focusText();
  }

  async stop() {
    await this.browser?.close();
    await this.server.stop();
  }

  get verdict() {
    return this.page.locator('[id="lam.lam.verdict"]');
  }

  get cursor() {
    return this.page.locator('[id="status.editor.selection"]');
  }

  get graph() {
    return this.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  /** Waits until the elements' text, taken together, matches. */
  async sees(target, pattern) {
    const locator = typeof target === "string" ? this.page.locator(target) : target;
    await eventually(async () => assert.match((await locator.allTextContents()).join("\n").replace(/\xa0/g, " "), pattern));
  }

  async counts(target, expected) {
    const locator = typeof target === "string" ? this.page.locator(target) : target;
    await eventually(async () => assert.equal(await locator.count(), expected));
  }

  style(locator, property) {
    return locator.evaluate((node, name) => node.ownerDocument.defaultView.getComputedStyle(node)[name], property);
  }

  /** Clicks the empty corner below the first editor's text, which leaves the cursor at its end. */
  async focusText() {
    const editor = this.page.locator(".editor-instance .monaco-editor").first();
    const { width, height } = await editor.boundingBox();
    await editor.click({ position: { x: width - 50, y: height - 30 } });
    await editor.and(this.page.locator(".focused")).waitFor();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async type(text) {
    await this.page.keyboard.type(text, { delay: 10 });
  }

  async pick(label) {
    await this.page.locator(".quick-input-list .label-name").getByText(label, { exact: true }).first().click();
  }

  /** The box closes when anything else takes the focus, as a panel does while it loads, and then this starts again. */
  async #quickOpen(text, label) {
    const briefly = { timeout: 5000 };
    const choice = this.page.locator(".quick-input-list .label-name").getByText(label, { exact: true }).first();
    await eventually(async () => {
      await this.page.locator(".command-center-quick-pick").dispatchEvent("click");
      await this.page.locator(".quick-input-box input").fill(text, briefly);
      await choice.waitFor(briefly);
    });
    await choice.click();
  }

  async command(title) {
    await this.#quickOpen(`>${title}`, title);
  }

  async open(name) {
    await this.#quickOpen(path.join(this.folder, name), name);
    await this.sees(".editor-group-container.active .tab.active", new RegExp(name));
  }

  async goTo(line, column) {
    await this.#quickOpen(`:${line}:${column}`, new RegExp(`line ${line}`));
    await this.sees(this.cursor, new RegExp(`Ln ${line},`));
  }

  async hover(line, column) {
    await this.goTo(line, column);
    await this.press("Control+K", "Control+I");
    return this.page.locator(".monaco-hover:visible");
  }

  /** Takes the first quick fix. VS Code drops the request if its own, for the light bulb, comes just after, and then this asks again. */
  async quickFix(title) {
    const first = this.page.locator(".action-widget .monaco-list-row.focused");
    await eventually(async () => {
      if (!(await first.isVisible())) await this.press("Control+Period");
      await first.waitFor({ timeout: 3000 });
    });
    await this.sees(first, title);
    await this.press("Enter");
  }

  /** Replaces the workspace's settings, as a user does who edits the file. */
  configure(settings) {
    fs.mkdirSync(path.join(this.folder, ".vscode"), { recursive: true });
    fs.writeFileSync(path.join(this.folder, ".vscode", "settings.json"), JSON.stringify(settings));
  }
}

module.exports = { Workbench, testOn };
