import type { Comp } from "../comp/document/document.ts";
import type { Delta } from "../comp/history/delta.ts";
import type { CompPatch } from "../comp/history/patch.ts";
import type { Problem } from "../comp/problems/problem.ts";
import type { Home } from "../comp/variables/home.ts";
import type { Imported } from "../nuke/import.ts";
import type { Catalog } from "../sdk/catalog.ts";
import type { ConfigMenus } from "../sdk/colour-menus.ts";
import type { ImageInfo } from "../sdk/image.ts";

// What the editor and the server say to each other. The page is served at `/#token=TOKEN`, and opens one WebSocket to
// `/socket?token=TOKEN`. The server takes requests in the order sent, and may answer them in any order. Only a few run
// at once, and one that has to wait for its turn sees the document as it is then.
//
// A text frame is one message as JSON. A binary frame is a little-endian uint32, that many bytes of JSON padded with
// spaces so that the rest starts at a multiple of 8, and the rest: the `bytes` field of the message's `value`.
//
// Another file adds messages with `declare module "./protocol.ts" { interface Requests { … } }`.

export interface Call<Params, Reply = null, Progress = never> {
  readonly params: Params;
  readonly reply: Reply;
  readonly progress: Progress;
}

/** Paths are absolute. "The document" is the one last synced. */
export interface Requests {
  /** The first request on every connection. `editor` stays the same when a page reconnects. */
  hello: Call<{ readonly editor: string }, Hello>;
  /** Refused if a patch's `base` is not the server's revision; the editor then sends the whole comp. */
  sync: Call<Sync>;
  /** Asks for `status` events at this frame, now and after every change. `profile` adds the nodes' times. */
  watch: Call<{ readonly frame: number; readonly profile: boolean }>;
  /** Reads a comp, migrates it, and adds it to the recent ones. It becomes the document only when synced. */
  open: Call<{ readonly file: string }, { readonly file: string; readonly comp: Comp }>;
  /** Only reads the Nuke file. Relative paths in the result are made absolute. */
  importNuke: Call<{ readonly file: string }, Imported>;
  /** What a config would offer to the document, if it had these settings. */
  configMenus: Call<
    { readonly ocio: string; readonly workingSpace: string; readonly vars: Readonly<Record<string, string>> },
    { readonly config?: ConfigMenus; readonly error?: string }
  >;
  /** Brings pasted nodes up to their ops' present versions. */
  migrate: Call<{ readonly comp: Comp }, Comp>;
  /** Without `force`, it refuses a file that exists and is not as this editor last opened or saved it. */
  save: Call<
    { readonly file: string; readonly comp: Comp; readonly force: boolean; readonly skipHooks?: boolean },
    Saved
  >;
  recent: Call<null, readonly CompEntry[]>;
  /** Changes only those given. */
  storePreferences: Call<Hello["preferences"]>;
  recover: Call<{ readonly id: string }, { readonly file: string | null; readonly comp: Comp }>;
  /** With no id, this editor's own: the artist is closing without saving. */
  discardAutosave: Call<{ readonly id?: string }>;
  listFolder: Call<{ readonly folder: string; readonly foldSequences: boolean }, Listing>;
  /** Turns dropped files and folders into footage: one for each sequence, still or movie. */
  foldPaths: Call<{ readonly paths: readonly string[] }, readonly Footage[]>;
  /** For those of the nodes that are clips of footage: all the frames that each has, however it is trimmed or moved. */
  footageRanges: Call<{ readonly nodes: readonly string[] }, Readonly<Record<string, ImageInfo["range"]>>>;
  /** Runs Executables of the document. It gives the knobs to set, by node. */
  execute: Call<ExecuteRequest, KnobPatch, FrameProgress>;
  /** Runs a bundle's command on `comp`, and gives what it has changed. */
  runCommand: Call<CommandRequest, CompPatch>;
  /** Queues a render of the document as it is now. By default: every enabled Write, over the comp's range. */
  render: Call<RenderRequest, { readonly id: number }>;
  cancelRender: Call<{ readonly id: number }>;
  /** Takes the jobs that have ended off the queue. */
  clearRenders: Call<null>;
}

export interface Events {
  status: StatusUpdate;
  /** The whole queue, oldest first. Also sent after `hello`. */
  renders: readonly RenderJob[];
  catalogChanged: Catalog;
  footageChanged: { readonly files: readonly string[] };
  compChanged: { readonly file: string };
  /** The comp's file has been moved or deleted, or has come back. */
  compMissing: { readonly file: string; readonly isMissing: boolean };
  /** The server has given the new engine the document. Requests that were under way have failed. */
  engineRestarted: { readonly reason: string };
  log: LogLine;
}

export interface Hello {
  readonly version: string;
  readonly catalog: Catalog;
  /** The comp named on the command line. */
  readonly startFile: string | null;
  /** The first start opens the first of these. */
  readonly examples: readonly Example[];
  /** Newest first. */
  readonly recent: readonly CompEntry[];
  /** Unsaved work of editors that are no longer running, newest first. */
  readonly autosaves: readonly Autosave[];
  /** Whatever the page asked to have remembered, such as its layout. */
  readonly preferences: Readonly<Record<string, unknown>>;
  readonly home: string;
  /** Where the relative paths of a comp that has no file yet start. */
  readonly workingFolder: string;
  /** Those of `--var`. */
  readonly vars: Home["vars"];
  /** For `${env.NAME}`. */
  readonly env: Home["env"];
}

export interface Example {
  readonly file: string;
  readonly title: string;
  readonly description: string;
  /** A `data:` address. */
  readonly thumbnail: string | null;
}

export interface CompEntry {
  readonly file: string;
  /** Milliseconds since 1970, as are all times here. */
  readonly modified: number;
}

export interface Saved {
  /** Nothing was written. */
  readonly conflict: boolean;
  /** With `conflict`: it was not the file that stopped the save, but a bundle's `beforeSave` hook, for this reason. */
  readonly refusal?: string;
  /** What the artist should know of it. */
  readonly notice?: string;
}

export interface Autosave {
  readonly id: string;
  readonly file: string | null;
  readonly modified: number;
}

/** The server autosaves a document that is `dirty`, and removes the autosave of one that is not. */
export type Sync = { readonly revision: number; readonly file: string | null; readonly dirty: boolean } & (
  | { readonly comp: Comp }
  | { readonly base: number; readonly delta: Delta }
);

export interface NodeStatus {
  /** Its errors at the watched frame, and its warnings anywhere in the comp's range. */
  readonly problems: readonly Problem[];
  /** Absent if the node cannot be described. */
  readonly image?: Pick<ImageInfo, "format" | "box" | "channels" | "range">;
  /** The rate of the movie that its picture comes from. */
  readonly fps?: number;
  /** The ids of the data types that it can be cast to. */
  readonly provides?: readonly string[];
  /** Its data was made from inputs or knobs that have since changed. */
  readonly stale?: boolean;
  readonly seconds?: number;
}

export interface StatusUpdate {
  readonly revision: number;
  readonly frame: number;
  /** A node that is left out keeps the status that it had. */
  readonly nodes: Readonly<Record<string, NodeStatus>>;
  /** All the problems that belong to no node. */
  readonly problems: readonly Problem[];
  /**
   * What `settings.ocio` offers. It is left out while it stays the same, and is null if the comp has no config, or one
   * that cannot be read. `problems` then says why.
   */
  readonly config?: ConfigMenus | null;
}

export interface Listing {
  readonly folder: string;
  readonly parent: string | null;
  readonly entries: readonly FolderEntry[];
}

export interface FolderEntry {
  readonly kind: "folder" | "file" | "sequence";
  /** A sequence's name and path have `####` in them. */
  readonly name: string;
  readonly path: string;
  readonly bytes?: number;
  readonly modified?: number;
  /** Of a sequence, such as `1001-1010,1012-1048`. */
  readonly frames?: string;
}

export interface Footage {
  /** For a Read's `file` knob: relative to the comp's folder if it lies inside it. */
  readonly file: string;
  readonly range?: readonly [first: number, last: number];
}

export type KnobPatch = Readonly<Record<string, Readonly<Record<string, unknown>>>>;

export interface FrameProgress {
  readonly done: number;
  readonly total: number;
}

export interface RenderRequest {
  readonly nodes?: readonly string[];
  /** Such as `1-100x2`. */
  readonly frames?: string;
  readonly keepGoing?: boolean;
  /** Skips the files that were made from today's graph and footage. */
  readonly changed?: boolean;
  /** First runs, in memory, the analyses that are empty, stale or short of frames. */
  readonly execute?: boolean;
}

export interface ExecuteRequest {
  readonly nodes: readonly string[];
  readonly frames?: string;
  /** Runs only those whose data is empty, stale or short of frames that the comp needs. */
  readonly changed?: boolean;
  /** With `changed`: more frames that the data should cover. */
  readonly include?: string;
}

export interface CommandRequest {
  readonly bundle: string;
  readonly command: string;
  readonly comp: Comp;
  readonly selection: readonly string[];
  readonly frame: number;
}

export interface RenderJob extends FrameProgress {
  readonly id: number;
  readonly file: string | null;
  readonly nodes: readonly string[];
  readonly frames: string;
  readonly state: "waiting" | "running" | "done" | "failed" | "cancelled";
  /** How long it has run. */
  readonly seconds: number;
  readonly problems: readonly Problem[];
  /** How many files were left as they were, being up to date. */
  readonly skipped?: number;
  /** How many files are whole. `done` also counts the frames that failed, and those of a movie that was given up. */
  readonly written?: number;
  /** The frames that `keepGoing` went past. */
  readonly failedFrames?: string;
  /** Known once it has ended. */
  readonly warnings?: readonly Problem[];
}

export interface LogLine {
  readonly level: "info" | "warning" | "error";
  readonly message: string;
  readonly node?: string;
  readonly bundle?: string;
}

export type Method = keyof Requests;
export type ParamsOf<M extends Method> = Requests[M]["params"];
export type ReplyOf<M extends Method> = Requests[M]["reply"];
export type ProgressOf<M extends Method> = Requests[M]["progress"];

export type ClientMessage =
  | { readonly kind: "request"; readonly id: number; readonly method: Method; readonly params: unknown }
  /** The editor ignores whatever else comes for this id. */
  | { readonly kind: "cancel"; readonly id: number };

export type ServerMessage =
  | { readonly kind: "reply" | "progress"; readonly id: number; readonly value: unknown }
  | { readonly kind: "failure"; readonly id: number; readonly problems: readonly Problem[] }
  | { readonly kind: "event"; readonly event: keyof Events; readonly value: unknown };
