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

export type Change = Pick<vscode.TextDocumentContentChangeEvent, "rangeOffset" | "rangeLength" | "text">;

/** Where an offset is after a change. */
export function shift(offset: number, { rangeOffset, rangeLength, text }: Change): number {
  return offset <= rangeOffset ? offset : Math.max(rangeOffset, offset - rangeLength) + text.length;
}
