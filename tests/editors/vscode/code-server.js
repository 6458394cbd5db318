// VS Code's server half, with a home and a profile of its own.
const assert = require("node:assert/strict");
const { execFileSync, spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { eventually } = require("../eventually");

const { CODE_SERVER, CODE_SERVER_NODE, PATH } = process.env;

class CodeServer {
  root = fs.mkdtempSync(path.join(os.tmpdir(), "lam-vscode-"));
  profile = path.join(this.root, "profile");
  extensions = path.join(this.root, "extensions");
  /** First on the PATH that VS Code sees. */
  bin = path.join(this.root, "bin");

  #config = path.join(this.root, "config.yaml");
  // An installed lam would hide a .vsix that lacks its server.
  #path = [this.bin, ...PATH.split(":").filter((folder) => !fs.existsSync(path.join(folder, "lam")))].join(":");
  // Without VSCODE_CLI, a login shell would reset PATH.
  #env = { HOME: this.root, TMPDIR: this.root, PATH: this.#path, VSCODE_CLI: "1", EXTENSIONS_GALLERY: "{}" };

  constructor() {
    fs.mkdirSync(this.bin);
    fs.writeFileSync(this.#config, "auth: none\n");
  }

  get #arguments() {
    return [CODE_SERVER, "--config", this.#config, "--user-data-dir", this.profile, "--extensions-dir", this.extensions];
  }

  install(vsix, settings) {
    if (settings) {
      fs.mkdirSync(path.join(this.profile, "User"), { recursive: true });
      fs.writeFileSync(path.join(this.profile, "User", "settings.json"), JSON.stringify(settings));
    }
    execFileSync(CODE_SERVER_NODE, [...this.#arguments, "--install-extension", vsix], { env: this.#env, stdio: "pipe" });
  }

  /** Gives the address. */
  start() {
    const disabled = ["telemetry", "update-check", "workspace-trust", "proxy"].map((what) => `--disable-${what}`);
    this.process = spawn(CODE_SERVER_NODE, [...this.#arguments, "--bind-addr", "127.0.0.1:0", ...disabled], {
      env: this.#env,
      detached: true,
      stdio: ["ignore", "pipe", "ignore"],
    });
    this.exited = once(this.process, "exit");
    let log = "";
    this.process.stdout.on("data", (chunk) => (log += chunk));
    return eventually(() => (log.match(/http:\/\/127\.0\.0\.1:\d+\//) ?? assert.fail(`no address in: ${log}`))[0]);
  }

  async stop() {
    if (this.process?.exitCode === null) process.kill(-this.process.pid, "SIGKILL");
    await this.exited;
    fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }
}

module.exports = { CodeServer };
