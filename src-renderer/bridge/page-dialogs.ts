import { shallowRef } from 'vue';
import type { DialogsApi, OpenOptions } from '../../src-main/bridge/contract.ts';

export interface DialogRequest extends OpenOptions {
  /** The suggested name when saving; absent when opening. */
  name?: string;
  answer(path: string | null): void;
}

/** What FileDialog.vue is showing. */
export const dialogRequest = shallowRef<DialogRequest>();

function ask(options: Omit<DialogRequest, 'answer'>): Promise<string | null> {
  dialogRequest.value?.answer(null);
  return new Promise((resolve) => {
    const answer = (path: string | null): void => {
      dialogRequest.value = undefined;
      resolve(path);
    };
    dialogRequest.value = { ...options, answer };
  });
}

/** A browser has no dialog for the files of the machine that solves, so the page draws one. */
export const pageDialogs: DialogsApi = { open: ask, save: ask };
