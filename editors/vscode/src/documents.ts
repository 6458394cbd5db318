import * as vscode from "vscode";

/** Other schemes, such as the old side of a Git diff, would repeat a file's problems. */
export const selector = ["lam", "abs-contracts", "abs"].flatMap((language) =>
  ["file", "untitled"].map((scheme) => ({ language, scheme })),
);

export function isServed(document: vscode.TextDocument): boolean {
  return vscode.languages.match(selector, document) > 0;
}

export function baseName(document: vscode.TextDocument): string {
  return document.uri.path.slice(document.uri.path.lastIndexOf("/") + 1);
}
