import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";
import { selector } from "./documents";
import { findServer } from "./executable";
import { CursorKeeper } from "./formatting";
import { describe, showError } from "./messages";
import * as protocol from "./protocol";

export type DocumentState = protocol.State | "searching" | "proved-by-search" | "confirmed" | "allowed" | "stopped";

/** The server process, across restarts, and what it last said of each document. */
export class Server {
  readonly log = vscode.window.createOutputChannel("Lam", { log: true });
  private client: lsp.LanguageClient | undefined;
  private starting = Promise.resolve();
  private stopped = false;
  private readonly cursors = new CursorKeeper();
  private readonly states = new Map<string, DocumentState>();
  private readonly stateChanged = new vscode.EventEmitter<string | undefined>();
  /** Gives the document's URI, or nothing when the server itself started or stopped. */
  readonly onStateChanged = this.stateChanged.event;

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push(
      this.log,
      this.cursors,
      this.stateChanged,
      vscode.workspace.onDidCloseTextDocument((document) => this.states.delete(document.uri.toString())),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.restart()),
      vscode.workspace.onDidChangeConfiguration(async (change) => {
        if (change.affectsConfiguration("lam.server.path")) await this.restart();
        else if (["lam.analysis", "lam.abs"].some((section) => change.affectsConfiguration(section))) await this.sendSettings();
      }),
    );
  }

  stateOf(document: vscode.TextDocument): DocumentState {
    return this.stopped ? "stopped" : (this.states.get(document.uri.toString()) ?? "running");
  }

  /** Restarts queue up, so that two servers never run at once. */
  restart(): Promise<void> {
    this.starting = this.starting.then(async () => {
      await this.stop();
      await this.start();
    });
    return this.starting;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => {
      this.log.warn(`The server did not stop cleanly: ${describe(error)}`);
    });
  }

  async running(): Promise<lsp.LanguageClient> {
    await this.starting;
    if (this.client?.isRunning()) return this.client;
    throw new Error('The lam server is not running. Try "Lam: Restart Server".');
  }

  private async start(): Promise<void> {
    try {
      const command = findServer(this.context.extensionPath);
      this.log.info(`Starting ${command}`);
      this.client = this.createClient(command);
      await this.client.start();
    } catch (error) {
      this.reset({ stopped: true });
      this.log.error(describe(error));
      showError(describe(error), {
        "Open Setting": () => vscode.commands.executeCommand("workbench.action.openSettings", "lam.server.path"),
        "Try Again": () => this.restart(),
      });
    }
  }

  private createClient(command: string): lsp.LanguageClient {
    const middleware: lsp.Middleware = {
      provideDocumentFormattingEdits: async (document, options, token, next) => {
        const edits = await next(document, options, token);
        if (edits) this.cursors.expect(document, edits);
        return edits;
      },
    };
    const options = { documentSelector: selector, outputChannel: this.log, initializationOptions: settings, middleware };
    const client = new lsp.LanguageClient("lam", "Lam", { command, args: ["lsp"] }, options);
    client.registerFeature(additions);
    client.onNotification(protocol.status, (status) => {
      this.states.set(status.uri, documentState(status));
      this.stateChanged.fire(status.uri);
    });
    client.onDidChangeState(({ newState }) => {
      this.reset({ stopped: newState !== lsp.State.Starting && newState !== lsp.State.Running });
    });
    return client;
  }

  private reset({ stopped }: { stopped: boolean }): void {
    this.stopped = stopped;
    this.states.clear();
    this.stateChanged.fire(undefined);
  }

  private async sendSettings(): Promise<void> {
    await this.starting;
    if (!this.client?.isRunning()) return;
    await this.client.sendNotification(lsp.DidChangeConfigurationNotification.type, { settings: { lam: settings() } });
  }
}

function documentState({ state, searching, proof, confirmed, suppressed }: protocol.Status): DocumentState {
  if (searching) return "searching";
  if (proof === "search") return "proved-by-search";
  if (confirmed) return "confirmed";
  return suppressed ? "allowed" : state;
}

function settings(): object {
  const lam = vscode.workspace.getConfiguration("lam");
  return {
    analysis: { budget: lam.get("analysis.budget") },
    abs: { dialect: lam.get("abs.dialect"), product: lam.get("abs.product"), search: lam.get("abs.search") },
  };
}

const additions: lsp.StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { lamStatus: true, lamShowGraph: true };
  },
  getState: () => ({ kind: "static" }),
  initialize: () => undefined,
  clear: () => undefined,
};
