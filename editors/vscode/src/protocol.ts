// The server's extensions to LSP.
import { NotificationType, RequestType } from "vscode-languageclient/node";
import type { Position, Range, TextDocumentIdentifier } from "vscode-languageclient/node";

export type State = "running" | "deadlock-free" | "circular" | "undecided" | "invalid";

export interface Status {
  uri: string;
  version: number;
  state: State;
  /** With `running`: the types have their result, and the schedules are being searched. */
  searching?: boolean;
  /** With `deadlock-free`, where there is more than one way to prove it. */
  proof?: "types" | "search";
  /** With `circular`, where a run can confirm it. */
  confirmed?: boolean;
  /** With `circular`: comments allow all its cycles. */
  suppressed?: boolean;
}

export interface Graph {
  title: string;
  svg: string;
  /** Where an element with `data-link="K"` leads. */
  links: Range[];
  /** The file of each link. Without this list, all are in the file that was asked about. */
  linkUris?: string[];
}

export interface Unfolding {
  text: string;
  /** The whole lines of the text that give the first circularity. */
  circularity?: Range;
}

interface Place {
  textDocument: TextDocumentIdentifier;
  position?: Position;
}

export const status = new NotificationType<Status>("lam/status");
export const graph = new RequestType<Place & { calls: boolean; schedule: boolean }, Graph | null, void>("lam/graph");
export const lower = new RequestType<{ textDocument: TextDocumentIdentifier }, { text: string }, void>("lam/lower");
export const unfold = new RequestType<Place & { histories: boolean }, Unfolding, void>("lam/unfold");
