// Unsaved work is kept twice: in the tab, at once, for a reload; and on disk, a moment later, for a crash.
import { bridge, type ProblemDocument } from '../../bridge/index.ts';
import { latestOnly } from '../../results/latest-only.ts';
import { messageOf, notify } from '../../shared/notifications.ts';

const SESSION_KEY = 'shiftwave.problem';

export interface Session {
  id: string;
  document: ProblemDocument;
  savedText: string | null;
}

export function recallSession(): Session | undefined {
  return JSON.parse(sessionStorage.getItem(SESSION_KEY) ?? 'null') ?? undefined;
}

/** Returns the function to call with each new state. A draft is removed once it is saved, undone or replaced. */
export function keepDraft(): (session: Session, previous: Session) => void {
  const obsolete = new Set<string>();
  let unsaved: Session | undefined;
  let warned = false;

  const flush = latestOnly(async () => {
    try {
      if (unsaved) await bridge.problems.saveDraft(unsaved.id, unsaved.document);
      for (const id of obsolete) {
        obsolete.delete(id);
        await bridge.problems.discardDraft(id);
      }
      warned = false;
    } catch (error) {
      if (!warned) notify(`The draft could not be kept, so save your work. ${messageOf(error)}`, 'error');
      warned = true;
    }
  });

  return (session, previous) => {
    try {
      sessionStorage.setItem(SESSION_KEY, JSON.stringify(session));
    } catch {
      // Past the tab's quota, a reload falls back on the draft on disk.
      sessionStorage.removeItem(SESSION_KEY);
    }
    if (previous.document.text !== previous.savedText) obsolete.add(previous.id);
    unsaved = session.document.text === session.savedText ? undefined : session;
    if (unsaved) obsolete.delete(unsaved.id);
    void flush();
  };
}
