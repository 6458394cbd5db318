// Builds the repository's target/dist/lam-VERSION-PLATFORM.vsix, or the file that the first argument names.
import { mkdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { extension, repository } from "./build.mjs";

const { version } = JSON.parse(readFileSync(join(extension, "package.json"), "utf8"));
// The server inside runs on one platform only, and VS Code checks this before it installs.
const target = `${process.platform}-${process.arch}`;
const packagePath = process.argv[2]
  ? resolve(process.env.INIT_CWD ?? ".", process.argv[2])
  : join(repository, "target", "dist", `lam-${version}-${target}.vsix`);

mkdirSync(dirname(packagePath), { recursive: true });
await createVSIX({ cwd: extension, packagePath, target, dependencies: false, allowMissingRepository: true });
