// A path is accepted only if the user opened it: through a dialog, a drop, the command line or the recent files.
import type { ProblemDocument } from './problems.ts';
import type { RunInfo } from './runs.ts';

export interface FileFilter {
  name: string;
  /** Without the dot. */
  extensions: string[];
}

export interface OpenOptions {
  title: string;
  filters?: FileFilter[];
  /** Choose a folder, such as a run's. */
  folder?: boolean;
}

export interface SaveOptions extends OpenOptions {
  /** The name to suggest. It may hold users' text: it is made safe. */
  name: string;
}

/** Each gives null when cancelled. `save` asks before it gives a path that exists. */
export interface DialogsApi {
  open(options: OpenOptions): Promise<string | null>;
  save(options: SaveOptions): Promise<string | null>;
}

export type Opened =
  | { kind: 'problem'; document: ProblemDocument }
  /** A run's folder, its summary.json or its zip file. It is now in `runs.list`. */
  | { kind: 'run'; run: RunInfo }
  /** A study file or a study's folder, for `studies.open`. */
  | { kind: 'study'; path: string }
  | { kind: 'mesh'; path: string; name: string };

export interface FilesApi {
  /** Opens whatever the path holds. */
  open(path: string): Promise<Opened>;
  read(path: string): Promise<Uint8Array>;
  /** Writes a whole file at once; text as UTF-8. */
  write(path: string, data: Uint8Array | string): Promise<void>;
  /** Starts a file, or a folder of files, to be written piece by piece. Nothing appears at `path` before `finish`. */
  begin(path: string, options?: { folder?: boolean }): Promise<string>;
  /** Adds to the end of the file, or at `position`. In a folder, `name` says which file. */
  append(output: string, data: Uint8Array | string, options?: { name?: string; position?: number }): Promise<void>;
  finish(output: string): Promise<void>;
  cancel(output: string): Promise<void>;
}

export interface FolderEntry {
  name: string;
  path: string;
  kind: 'file' | 'folder' | 'run';
  bytes: number;
  /** ISO 8601. */
  modified: string;
}

export interface FolderListing {
  path: string;
  /** Absent at the top of what may be browsed. */
  parent?: string;
  entries: FolderEntry[];
}

/** What the browser host's own file dialog is made of. */
export interface FoldersApi {
  roots(): Promise<{ name: string; path: string }[]>;
  list(path: string): Promise<FolderListing>;
  /** The path of a safely named entry of a folder, and whether it is taken. */
  locate(folder: string, name: string): Promise<{ path: string; exists: boolean }>;
  create(folder: string, name: string): Promise<string>;
  /** Keeps files from the browser's computer side by side, and gives their paths. */
  upload(files: { name: string; bytes: Uint8Array }[]): Promise<string[]>;
  /** A path whose content goes to the browser as a download once it is written; a folder goes as a zip file. */
  reserveDownload(name: string): Promise<string>;
}
