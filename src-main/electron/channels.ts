/** The IPC channels between the preload script and the main process. */
export const CHANNELS = { call: 'shiftwave:call', event: 'shiftwave:event', admit: 'shiftwave:admit' } as const;
