import * as vscode from "vscode";
import { baseName } from "./documents";
import { describe } from "./messages";
import * as protocol from "./protocol";
import type { Server } from "./server";

const scheme = "lam-inferred";

/** Shows the lam of a program as a read-only document, which follows the program's edits. */
export class InferredLams implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly server: Server) {
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      vscode.workspace.registerTextDocumentContentProvider(scheme, this),
      server.onStateChanged((source) => {
        for (const { uri } of vscode.workspace.textDocuments) {
          if (uri.scheme === scheme && uri.query === source) this.changed.fire(uri);
        }
      }),
    );
  }

  async show({ document }: vscode.TextEditor): Promise<void> {
    const uri = vscode.Uri.from({ scheme, path: `${baseName(document)}.lam`, query: document.uri.toString() });
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  }

  /** A program with an error has no lam, and then the document says why. */
  async provideTextDocumentContent(uri: vscode.Uri): Promise<string> {
    try {
      const client = await this.server.running();
      return (await client.sendRequest(protocol.lower, { textDocument: { uri: uri.query } })).text;
    } catch (error) {
      return `// ${describe(error)}\n`;
    }
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
