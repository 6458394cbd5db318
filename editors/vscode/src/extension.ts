import * as vscode from "vscode";
import type { Position } from "vscode-languageclient/node";
import { isServed } from "./documents";
import { GraphPanel, sourceAt, sourceOf, type GraphKind, type Source } from "./graph";
import { InferredLams } from "./inferred-lam";
import { describe, showError } from "./messages";
import { Server } from "./server";
import { showVerdicts } from "./status";
import { Unfoldings } from "./unfolding";

let activeServer: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = (activeServer = new Server(context));
  const unfoldings = new Unfoldings(server);
  const lams = new InferredLams(server);
  const panels = new Map<GraphKind, GraphPanel>();

  const showGraph = (source: Source, kind: GraphKind): void => {
    // A schedule and its cycle are two views of one panel.
    const key = kind === "Schedule" ? "Deadlock Graph" : kind;
    const open = panels.get(key);
    if (open) open.show(source, kind);
    else panels.set(key, new GraphPanel(server, kind, source, context.extensionUri, () => panels.delete(key)));
  };

  context.subscriptions.push(
    unfoldings,
    lams,
    showVerdicts(server),
    // A lens passes the URI of its document, and a position.
    vscode.commands.registerCommand("lam.showGraph", async (file: unknown, position?: Position) => {
      if (typeof file === "string") {
        showGraph(await sourceAt(file, position), "Deadlock Graph");
        return;
      }
      await inEditor(file, (editor) => {
        showGraph(sourceOf(editor), "Deadlock Graph");
      });
    }),
    editorCommand("lam.showSchedule", (editor) => {
      showGraph(sourceOf(editor), "Schedule");
    }),
    editorCommand("lam.showCallGraph", (editor) => {
      showGraph(sourceOf(editor), "Call Graph");
    }),
    editorCommand("lam.showInferredLam", (editor) => lams.show(editor)),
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

type EditorAction = (editor: vscode.TextEditor) => Promise<void> | void;

function editorCommand(name: string, run: EditorAction): vscode.Disposable {
  return vscode.commands.registerCommand(name, (file: unknown) => inEditor(file, run));
}

/** A button in an editor's title passes that editor's file, which need not be the active one. */
async function inEditor(file: unknown, run: EditorAction): Promise<void> {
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
}
