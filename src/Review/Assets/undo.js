// Taking back the last decision made in this tab, with the edits that went into it.
import { ask, leave, post, toast } from './page.js';

export const draftKey = id => `draft ${document.body.dataset.user} ${id}`;

export const lastDecision = () => JSON.parse(sessionStorage.decision ?? 'null');

/** Opens the memo again as it was when it was decided. Unless `isNamed` says that the analyst sees which that is, it asks first. */
export async function undoDecision(isNamed) {
  const last = lastDecision();
  if (!last) return toast('There is nothing to undo.');
  const lines = [last.message, last.wording ? 'Undoing that revokes the wording.' : 'Undoing that opens the memo again, with the edits that you had made.'];
  if (!isNamed && !await ask({ title: `Undo your decision on ${last.name.toLowerCase()}?`, lines, yes: 'Undo it' })) return undefined;

  const answer = await (last.wording ? post(`/wordings?handler=Revoke&id=${last.wording}`) : post(`/memos/${last.id}?handler=Decide`, { verdict: 'undo', revision: last.revision }));
  if (!answer.ok) return toast(answer.detail);
  sessionStorage.removeItem('decision');
  if (last.wording) return leave(last.page, answer.message);
  if (answer.isProposed) return leave(`/memos/${last.id}${last.query}`, answer.message);
  if (last.draft) localStorage.setItem(draftKey(last.id), last.draft);
  sessionStorage.redo = JSON.stringify({ id: last.id, verdict: last.verdict, revision: answer.revision });
  return leave(`/memos/${last.id}${last.query}`, `${answer.message} Alt+Y decides it again.`);
}
