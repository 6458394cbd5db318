import * as vscode from "vscode";
import { isServed } from "./documents";
import { GraphPanel, type GraphKind } from "./graph";
import { describe, showError } from "./messages";
import { Server } from "./server";
import { showVerdicts } from "./status";
import { Unfoldings } from "./unfolding";

let activeServer: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = (activeServer = new Server(context));
  const unfoldings = new Unfoldings(server);
  const panels = new Map<GraphKind, GraphPanel>();

  const showGraph = (editor: vscode.TextEditor, kind: GraphKind): void => {
    // A schedule and its cycle are two views of one panel.
    const key = kind === "Schedule" ? "Deadlock Graph" : kind;
    const open = panels.get(key);
    if (open) open.show(editor, kind);
    else panels.set(key, new GraphPanel(server, kind, editor, context.extensionUri, () => panels.delete(key)));
  };

  context.subscriptions.push(
    unfoldings,
    showVerdicts(server),
    editorCommand("lam.showGraph", (editor) => {
      showGraph(editor, "Deadlock Graph");
    }),
    editorCommand("lam.showSchedule", (editor) => {
      showGraph(editor, "Schedule");
    }),
    editorCommand("lam.showCallGraph", (editor) => {
      showGraph(editor, "Call Graph");
    }),
    editorCommand("lam.showUnfolding", (editor) => unfoldings.show(editor, { histories: false })),
    editorCommand("lam.showUnfoldingWithHistories", (editor) => unfoldings.show(editor, { histories: true })),
    vscode.commands.registerCommand("lam.restartServer", () => server.restart()),
    vscode.commands.registerCommand("lam.showLog", () => {
      server.log.show();
    }),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await activeServer?.stop();
}

function editorCommand(name: string, run: (editor: vscode.TextEditor) => Promise<void> | void): vscode.Disposable {
  // A button in an editor's title passes that editor's file, which need not be the active one.
  return vscode.commands.registerCommand(name, async (file: unknown) => {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const editor =
      file instanceof vscode.Uri
        ? [activeTextEditor, ...visibleTextEditors].find((shown) => shown?.document.uri.toString() === file.toString())
        : activeTextEditor;
    try {
      if (editor && isServed(editor.document)) await run(editor);
      else showError("Open an .abs, .lam or .contracts file first.");
    } catch (error) {
      showError(describe(error));
    }
  });
}
