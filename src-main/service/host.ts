import type { AppInfo, DialogsApi } from '../bridge/contract.ts';

/** What the service needs of whoever carries it. */
export interface Host {
  name: AppInfo['host'];
  /** The system's own dialogs. Without them, the page draws one over `browsable`. */
  dialogs?: DialogsApi;
  /** Folders that the user opened by starting the application. */
  browsable?: string[];
  /** Gives a path whose content is sent to the user's browser once `written` hears of it. */
  reserveDownload?(name: string): Promise<string>;
  /** Told of every file or folder that was completed for the user. */
  written?(path: string): Promise<void>;
}
