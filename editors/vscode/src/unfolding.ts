import * as vscode from "vscode";
import { baseName } from "./documents";
import * as protocol from "./protocol";
import type { Server } from "./server";

const scheme = "lam-unfolding";

/** Shows the paper's unfolding as a read-only document, one for each source file. */
export class Unfoldings implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly texts = new Map<string, string>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  private readonly subscriptions = vscode.Disposable.from(
    this.changed,
    vscode.workspace.registerTextDocumentContentProvider(scheme, this),
    vscode.workspace.onDidCloseTextDocument((document) => this.texts.delete(document.uri.toString())),
  );

  constructor(private readonly server: Server) {}

  async show({ document, selection }: vscode.TextEditor, { histories }: { histories: boolean }): Promise<void> {
    const client = await this.server.running();
    const place = client.code2ProtocolConverter.asTextDocumentPositionParams(document, selection.active);
    const { text } = await vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: "Unfolding" }, () =>
      client.sendRequest(protocol.unfold, { ...place, histories }),
    );

    const uri = vscode.Uri.from({ scheme, path: `${baseName(document)} (unfolding)`, query: document.uri.toString() });
    this.texts.set(uri.toString(), text);
    this.changed.fire(uri);
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  }

  provideTextDocumentContent(uri: vscode.Uri): string | undefined {
    return this.texts.get(uri.toString());
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
