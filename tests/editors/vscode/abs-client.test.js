// The extension's own part in ABS, against a server that only links and listens.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { createVSIX } = require("../../../editors/vscode/node_modules/@vscode/vsce");
const { eventually } = require("../eventually");
const { testOn } = require("./workbench");

const settings = { "lam.server.path": path.join(__dirname, "linking-server.js") };

async function isHighlighted(code) {
  const colour = (text) => code.style(code.page.locator(".view-line span span").getByText(text, { exact: true }).first(), "color");
  await eventually(async () => assert.notEqual(await colour("module"), await colour("Bank")));
}

/** Installs an extension that claims what the ABS project's own does: the id, the extension and the scope. */
async function installNeighbour(code) {
  const cwd = path.join(code.server.root, "neighbour");
  const contributes = {
    languages: [{ id: "abs", aliases: ["Abs", "abs"], extensions: [".abs"] }],
    grammars: [{ language: "abs", scopeName: "source.abs", path: "grammar.json" }],
    snippets: [{ language: "abs", path: "snippets.json" }],
  };
  const patterns = [{ match: "module", name: "keyword.control" }, { match: "Bank", name: "string" }];
  const files = {
    "package.json": { name: "abs", publisher: "neighbour", version: "1.0.0", engines: { vscode: "^1.79.0" }, contributes, files: ["*.json"] },
    "grammar.json": { scopeName: "source.abs", patterns },
    "snippets.json": { Theirs: { prefix: "theirs", body: "// from the neighbour" } },
  };
  fs.mkdirSync(cwd);
  for (const [name, json] of Object.entries(files)) fs.writeFileSync(path.join(cwd, name), JSON.stringify(json));
  const packagePath = path.join(code.server.root, "neighbour.vsix");
  const lenient = { dependencies: false, allowMissingRepository: true, skipLicense: true, allowStarActivation: true };
  await createVSIX({ cwd, packagePath, ...lenient });
  code.server.install(packagePath);
}

testOn(
  "abs/bank.abs",
  "ABS is highlighted, its settings are sent, and links lead into other files",
  async (code) => {
    await isHighlighted(code);
    await code.command("Lam: Show Deadlock Graph");
    const title = code.graph.locator("h1");
    await code.sees(title, /"dialect":null,"product":"".*"languageId":"abs"/);
    code.configure({ "lam.abs.dialect": "2013", "lam.abs.product": "Gold" });
    await code.sees(title, /"dialect":"2013","product":"Gold"/);

    const tab = ".editor-group-container.active .tab.active";
    await code.graph.getByText("there", { exact: true }).click();
    await code.sees(tab, /^accounts\.abs/);
    await code.sees(code.cursor, /Ln 14, Col 32 \(10 selected\)/);
    await code.graph.getByText("here", { exact: true }).click();
    await code.sees(tab, /^bank\.abs/);
    await code.sees(code.cursor, /Ln 9, Col 32 \(10 selected\)/);
  },
  { settings },
);

testOn(
  "abs/bank.abs",
  "another extension for ABS works beside this one",
  async (code) => {
    await code.sees(code.verdict, /Possible deadlock/);
    await isHighlighted(code);
    await code.command("Snippets: Insert Snippet");
    await code.pick("theirs");
    await code.sees(".view-line", /from the neighbour/);
  },
  { settings, prepare: installNeighbour },
);
