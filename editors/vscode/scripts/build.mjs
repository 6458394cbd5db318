// Fills dist/ with the bundled extension, the grammars and the server.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

export const extension = fileURLToPath(new URL("..", import.meta.url));
export const repository = join(extension, "..", "..");
const dist = join(extension, "dist");

function server() {
  // npm has changed folder by now, and a relative path is the user's.
  if (process.env.LAM_BIN) return resolve(process.env.INIT_CWD ?? ".", process.env.LAM_BIN);
  const messages = execFileSync("cargo", ["build", "--release", "--locked", "--message-format=json-render-diagnostics"], {
    cwd: repository,
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const artifacts = messages.trim().split("\n").map((line) => JSON.parse(line));
  return artifacts.find(({ executable, target }) => executable && target.name === "lam").executable;
}

const common = { absWorkingDir: extension, bundle: true, minify: true, target: "es2022" };
const pageScript = buildSync({ ...common, entryPoints: ["webview/graph.ts"], write: false }).outputFiles[0].text;
const pageStyle = readFileSync(join(extension, "webview", "graph.css"), "utf8");

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
buildSync({
  ...common,
  entryPoints: ["src/extension.ts"],
  outdir: dist,
  platform: "node",
  external: ["vscode"],
  define: { GRAPH_SCRIPT: JSON.stringify(pageScript), GRAPH_STYLE: JSON.stringify(pageStyle) },
});
for (const grammar of ["lam.tmLanguage.json", "abs-contracts.tmLanguage.json", "abs.tmLanguage.json"]) {
  copyFileSync(join(repository, "grammar", "textmate", grammar), join(dist, grammar));
}
copyFileSync(server(), join(dist, process.platform === "win32" ? "lam.exe" : "lam"));
copyFileSync(join(repository, "LICENSE"), join(extension, "LICENSE"));
