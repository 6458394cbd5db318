import * as vscode from "vscode";
import { baseName } from "./documents";
import * as protocol from "./protocol";
import type { Server } from "./server";

const scheme = "lam-unfolding";

/** Shows the paper's unfolding as a read-only document, one for each source file. */
export class Unfoldings implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly unfoldings = new Map<string, protocol.Unfolding>();
  private readonly highlight = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor("diffEditor.removedLineBackground"),
    overviewRulerColor: new vscode.ThemeColor("editorError.foreground"),
  });
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  private readonly subscriptions = vscode.Disposable.from(
    this.changed,
    this.highlight,
    vscode.workspace.registerTextDocumentContentProvider(scheme, this),
    vscode.workspace.onDidCloseTextDocument((document) => this.unfoldings.delete(document.uri.toString())),
    // A document that is open already gets its new text some time after it is shown.
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document.uri.scheme === scheme) this.goToCircularity(document);
    }),
    // An editor loses its decorations when its tab is hidden.
    vscode.window.onDidChangeVisibleTextEditors((editors) => {
      for (const editor of editors) this.mark(editor);
    }),
  );

  constructor(private readonly server: Server) {}

  async show({ document, selection }: vscode.TextEditor, { histories }: { histories: boolean }): Promise<void> {
    const client = await this.server.running();
    const place = client.code2ProtocolConverter.asTextDocumentPositionParams(document, selection.active);
    const unfolding = await vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: "Unfolding" }, () =>
      client.sendRequest(protocol.unfold, { ...place, histories }),
    );

    const uri = vscode.Uri.from({ scheme, path: `${baseName(document)} (unfolding)`, query: document.uri.toString() });
    this.unfoldings.set(uri.toString(), unfolding);
    this.changed.fire(uri);
    const editor = await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
    this.goToCircularity(editor.document);
  }

  provideTextDocumentContent(uri: vscode.Uri): string | undefined {
    return this.unfoldings.get(uri.toString())?.text;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  /** Highlights the first circularity, if the editor shows an unfolding that has one, and gives its lines. */
  private mark(editor: vscode.TextEditor): vscode.Range | undefined {
    if (editor.document.uri.scheme !== scheme) return undefined;
    const found = this.unfoldings.get(editor.document.uri.toString())?.circularity;
    const lines = found && new vscode.Range(found.start.line, 0, found.end.line - 1, 0);
    editor.setDecorations(this.highlight, lines ? [lines] : []);
    return lines;
  }

  private goToCircularity(document: vscode.TextDocument): void {
    for (const editor of vscode.window.visibleTextEditors.filter((shown) => shown.document === document)) {
      const lines = this.mark(editor);
      if (lines) editor.revealRange(lines, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    }
  }
}
