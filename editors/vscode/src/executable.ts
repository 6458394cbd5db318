import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

const suffix = process.platform === "win32" ? ".exe" : "";

/** The setting, then the bundled server, then PATH. Throws an error that says what to do. */
export function findServer(extensionPath: string): string {
  const configured = vscode.workspace.getConfiguration("lam").get("server.path", "").trim();
  if (configured !== "") {
    // Falling back to another server would hide the mistake.
    const found = candidatesFor(configured).find(isExecutable);
    if (found !== undefined) return found;
    throw new Error(`The setting lam.server.path is "${configured}", which is not an executable. Correct it or clear it.`);
  }

  const found = [path.join(extensionPath, "dist", `lam${suffix}`), ...onPath(`lam${suffix}`)].find(isExecutable);
  if (found !== undefined) return found;
  throw new Error(
    'The lam server was not found. Run "cargo install --locked --path ." in the lam repository, or set lam.server.path.',
  );
}

function candidatesFor(configured: string): string[] {
  const file = configured.replace(/^~(?=[/\\])/, homedir);
  const spellings = [file, file + suffix];
  if (path.basename(file) === file) return spellings.flatMap(onPath);
  const base = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir();
  return spellings.map((spelling) => path.resolve(base, spelling));
}

function onPath(name: string): string[] {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return folders.filter((folder) => path.isAbsolute(folder)).map((folder) => path.join(folder, name));
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
