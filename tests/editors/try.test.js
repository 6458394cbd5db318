const assert = require("node:assert/strict");
const { execFileSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");
const { eventually } = require("./eventually");
const { Workbench } = require("./vscode/workbench");

const script = path.join(__dirname, "..", "..", "editors", "try");

/** An empty home, no display, and an empty folder first on PATH. */
function sandbox(context) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), "lam-try-test-"));
  context.after(() => fs.rmSync(root, { recursive: true, force: true, maxRetries: 5 }));
  const [home, bin] = ["home", "bin"].map((name) => fs.mkdirSync(path.join(root, name), { recursive: true }));
  const { LAM_BIN, PATH } = process.env;
  return { root, home, bin, env: { HOME: home, TMPDIR: root, PATH: `${bin}:${PATH}`, LANG: "C.UTF-8", LAM_BIN } };
}

test("with no editor to use, it prints the diagnostics", (context) => {
  const { status, stdout, stderr } = spawnSync(script, { env: sandbox(context).env, encoding: "utf8" });
  assert.match(stderr, /Using the terminal/);
  assert.match(stdout, /possible deadlock/);
  assert.equal(status, 0);
});

test("an editor that cannot be used is an error with the reason", (context) => {
  const { status, stderr } = spawnSync(script, ["nvim"], { env: sandbox(context).env, encoding: "utf8" });
  assert.equal(stderr, "error: cannot use nvim: this is not a terminal.\n");
  assert.equal(status, 2);
});

test("in a terminal it opens Neovim, and leaves the home folder alone", async (context) => {
  const { root, home, env } = sandbox(context);
  const tmux = (...words) => execFileSync("tmux", ["-u", "-S", path.join(root, "tmux"), ...words], { env, encoding: "utf8" });
  tmux("new-session", "-d", "-x", "120", "-y", "50", "bash", script);
  try {
    await eventually(() => assert.match(tmux("capture-pane", "-p"), /possible deadlock[^]*bank\.lam +circular/));
  } finally {
    tmux("kill-server");
  }
  assert.deepEqual(fs.readdirSync(home), []);
});

test("with `code` and a display it opens VS Code, in a profile of its own", async (context) => {
  const code = new Workbench();
  context.after(() => code.stop());
  // No package registry has desktop VS Code. A script records both calls of `code`, and code-server carries them out.
  const { root, bin, env } = sandbox(context);
  fs.writeFileSync(path.join(bin, "code"), '#!/bin/sh\nprintf "%s\\t" "$@" >>"$TMPDIR/calls"\necho >>"$TMPDIR/calls"\n', { mode: 0o755 });
  const local = { ...process.env, VSCODE_IPC_HOOK_CLI: "", WSL_DISTRO_NAME: "" };
  execFileSync(script, { env: { ...local, ...env, HOME: os.homedir(), DISPLAY: ":0" } });

  const calls = fs.readFileSync(path.join(root, "calls"), "utf8").trim().split("\n");
  const [install, open] = calls.map((call) => call.trim().split("\t"));
  const option = (call, name) => call[call.indexOf(name) + 1];
  for (const [field, name] of Object.entries({ profile: "--user-data-dir", extensions: "--extensions-dir" })) {
    code.server[field] = option(open, name);
    assert.equal(option(install, name), option(open, name));
    assert.ok(option(open, name).startsWith(root));
  }
  code.server.install(option(install, "--install-extension"));
  assert.ok(open.at(-1).startsWith(root));
  await code.attach(open.at(-1));
  await code.sees(code.verdict, /Possible deadlock/);
});
