// All that the renderer may ask of the service. Arguments and results are plain data and typed arrays.
// To add a group: declare it in groups/, list it here, and implement it in service/service.ts.
import type { AppApi, MenuCommand, Recent, Settings } from './groups/app.ts';
import type { ExportsApi, Job, JobsApi } from './groups/exports.ts';
import type { DialogsApi, FilesApi, FoldersApi } from './groups/files.ts';
import type { ProblemsApi } from './groups/problems.ts';
import type { RunInfo, RunsApi } from './groups/runs.ts';
import type { StudiesApi, StudyInfo } from './groups/studies.ts';

export type * from './groups/app.ts';
export type * from './groups/exports.ts';
export type * from './groups/files.ts';
export type * from './groups/problems.ts';
export type * from './groups/runs.ts';
export type * from './groups/studies.ts';

export interface Api {
  app: AppApi;
  dialogs: DialogsApi;
  exports: ExportsApi;
  files: FilesApi;
  folders: FoldersApi;
  jobs: JobsApi;
  problems: ProblemsApi;
  runs: RunsApi;
  studies: StudiesApi;
}

export interface Events {
  /** A run appeared or changed; about ten times a second while it is solving. */
  run: RunInfo;
  runRemoved: { id: string };
  /** A study appeared or changed; about twice a second while it is under way. */
  study: StudyInfo;
  studyRemoved: { id: string };
  job: Job;
  recents: Recent[];
  settings: Settings;
  /** From Electron's native menus and their shortcuts. */
  menu: MenuCommand;
  /** The system asks to open files (command line, double click, Open Recent): collect them with `app.takeOpenRequests`. */
  openRequested: null;
  /** The browser host lost or regained its server. Events may have been missed in between. */
  connection: { connected: boolean };
}

export type EventMessage = { [Name in keyof Events]: { name: Name; payload: Events[Name] } }[keyof Events];
export type Emit = <Name extends keyof Events>(name: Name, payload: Events[Name]) => void;
