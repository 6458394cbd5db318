import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { Position } from "vscode-languageclient/node";
import type { FromPage, ToPage, View } from "../webview/messages";
import { baseName, isServed, shift } from "./documents";
import { describe } from "./messages";
import * as protocol from "./protocol";
import type { DocumentState, Server } from "./server";

export type GraphKind = "Deadlock Graph" | "Schedule" | "Call Graph";

/** Having no picture is not always a proof, and the panel must not look like one. */
const withoutPicture: Record<DocumentState, string> = {
  "deadlock-free": "Deadlock-free: there is no circularity to draw.",
  undecided: "Undecided: a circularity was neither found nor ruled out.",
  invalid: "No verdict: the program has errors.",
  circular: "The circularity could not be drawn.",
  confirmed: "The deadlock could not be drawn.",
  allowed: "The circularity could not be drawn.",
  "proved-by-search": "Deadlock-free: no schedule reaches a deadlock.",
  running: "Analysing…",
  searching: "Searching the schedules…",
  stopped: "The server is not running.",
};

const unconfirmed = "No run has confirmed the possible deadlock, so there is no schedule to draw.";

const withoutSchedule: Record<DocumentState, string> = {
  ...withoutPicture,
  "deadlock-free": "Deadlock-free: there is no schedule to draw.",
  circular: unconfirmed,
  allowed: unconfirmed,
};

export interface Source {
  document: vscode.TextDocument;
  /** Where the cursor was. It picks the circularity, and moves with the text around it. */
  offset: number;
  column: vscode.ViewColumn | undefined;
}

/** A picture beside the editor that follows edits and the active file. */
export class GraphPanel {
  private readonly panel: vscode.WebviewPanel;
  private links: vscode.Location[] = [];
  private request: vscode.CancellationTokenSource | undefined;

  constructor(
    private readonly server: Server,
    private kind: GraphKind,
    private source: Source,
    extensionUri: vscode.Uri,
    onClosed: () => void,
  ) {
    this.panel = vscode.window.createWebviewPanel(
      "lam.graph",
      kind,
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots: [] },
    );
    this.panel.iconPath = vscode.Uri.joinPath(extensionUri, "icon.png");

    const subscriptions = this.subscribe();
    this.panel.onDidDispose(() => {
      this.request?.cancel();
      subscriptions.dispose();
      onClosed();
    });
    this.panel.webview.html = page();
  }

  show(source: Source, kind: GraphKind): void {
    this.kind = kind;
    this.source = source;
    this.panel.reveal(undefined, true);
    void this.refresh();
  }

  private subscribe(): vscode.Disposable {
    return vscode.Disposable.from(
      // The page is loaded anew each time that the panel comes back into view.
      this.panel.webview.onDidReceiveMessage(async (message: FromPage) => {
        if (message.kind === "view") this.kind = message.view === "schedule" ? "Schedule" : "Deadlock Graph";
        await (message.kind === "follow" ? this.follow(message.link) : this.refresh());
      }),
      this.server.onStateChanged(async (uri) => {
        if (uri === undefined || uri === this.source.document.uri.toString() || this.leadsTo(uri)) await this.refresh();
      }),
      vscode.window.onDidChangeActiveTextEditor(async (editor) => {
        if (editor === undefined || editor.document === this.source.document || !isServed(editor.document)) return;
        // The picture stays while its links are followed from file to file.
        if (!this.source.document.isClosed && this.leadsTo(editor.document.uri.toString())) return;
        this.source = sourceOf(editor);
        await this.refresh();
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.source.document) this.source.offset = contentChanges.reduce(shift, this.source.offset);
      }),
      vscode.workspace.onDidCloseTextDocument(async (document) => {
        if (document === this.source.document) await this.refresh();
      }),
    );
  }

  private async refresh(): Promise<void> {
    this.request?.cancel();
    if (!this.panel.visible) return;
    this.request = new vscode.CancellationTokenSource();
    const { token } = this.request;

    const { links = [], ...content } = await this.fetch(token).catch((error: unknown) => ({
      title: describe(error),
      links: [],
    }));
    if (token.isCancellationRequested) return;
    this.links = links;
    this.panel.title = `${this.kind}: ${baseName(this.source.document)}`;
    const subject = `${this.kind} ${this.source.document.uri.toString()}`;
    await this.panel.webview.postMessage({ ...content, subject, view: this.view() } satisfies ToPage);
  }

  /** Only ABS is run, so only there does the page offer a choice. */
  private view(): View | undefined {
    if (this.kind === "Schedule") return "schedule";
    return this.kind === "Deadlock Graph" && this.source.document.languageId === "abs" ? "cycle" : undefined;
  }

  private async fetch(token: vscode.CancellationToken): Promise<Pick<ToPage, "title" | "svg"> & { links?: vscode.Location[] }> {
    const { document, offset } = this.source;
    if (document.isClosed) return { title: `${baseName(document)} is closed.` };

    const client = await this.server.running();
    const calls = this.kind === "Call Graph";
    const schedule = this.kind === "Schedule";
    const place = client.code2ProtocolConverter.asTextDocumentPositionParams(document, document.positionAt(offset));
    const graph = await client.sendRequest(protocol.graph, { ...place, calls, schedule }, token);
    if (graph === null) {
      const reasons = schedule ? withoutSchedule : withoutPicture;
      return { title: calls ? "There are no calls to draw." : reasons[this.server.stateOf(document)] };
    }
    const convert = client.protocol2CodeConverter;
    const links = graph.links.map((range, link) =>
      convert.asLocation({ uri: graph.linkUris?.[link] ?? place.textDocument.uri, range }),
    );
    return { title: graph.title, svg: graph.svg, links };
  }

  private leadsTo(uri: string): boolean {
    return this.links.some((link) => link.uri.toString() === uri);
  }

  private async follow(link: number): Promise<void> {
    const target = this.links[link];
    if (target === undefined) return;
    // A preview could take the place of the file that the picture is of.
    const options = { viewColumn: this.source.column, selection: target.range, preview: false };
    await vscode.window.showTextDocument(target.uri, options);
  }
}

export function sourceOf({ document, selection, viewColumn }: vscode.TextEditor): Source {
  return { document, offset: document.offsetAt(selection.active), column: viewColumn };
}

/** The place that a lens names, in the protocol's terms. */
export async function sourceAt(uri: string, { line, character }: Position = { line: 0, character: 0 }): Promise<Source> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = [activeTextEditor, ...visibleTextEditors].find((shown) => shown?.document === document);
  return { document, offset: document.offsetAt(new vscode.Position(line, character)), column: editor?.viewColumn };
}

/** Holds nothing from the user's file, which reaches the page only in messages. */
function page(): string {
  const nonce = randomUUID();
  // The SVG brings its own <style> element.
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'nonce-${nonce}'`;
  return `<!DOCTYPE html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="${policy}">
        <style>${GRAPH_STYLE}</style>
      </head>
      <body><script nonce="${nonce}">${GRAPH_SCRIPT}</script></body>
    </html>`;
}

// The build puts webview/graph.css and webview/graph.ts here, so the page loads nothing at all.
declare const GRAPH_STYLE: string;
declare const GRAPH_SCRIPT: string;
