import * as vscode from "vscode";

export function describe(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Shows an error with a button for each action. */
export function showError(message: string, actions: Record<string, () => unknown> = {}): void {
  // A notification turns `[text](command:…)` into a link, and messages quote the user's files.
  const text = message.replaceAll("](", "] (");
  void vscode.window.showErrorMessage(text, ...Object.keys(actions)).then((chosen) => {
    if (chosen !== undefined) actions[chosen]?.();
  });
}
