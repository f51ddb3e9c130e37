import { createRouter, createWebHashHistory } from 'vue-router';

/** The screens use it, so their routes are added at the start. */
export const router = createRouter({ history: createWebHashHistory(), routes: [] });

export const runPath = ({ id }: { id: string }): string => `/runs/${encodeURIComponent(id)}`;
export const showRun = async (run: { id: string }): Promise<void> => void (await router.push(runPath(run)));
