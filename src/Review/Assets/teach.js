// Accepting a wording, after showing what that would do.
import { ask, post } from './page.js';

/** Gives the server's answer, or null if the analyst backs out. The page that follows offers to undo it. */
export async function acceptWording(id, address) {
  const preview = await post(`/wordings?handler=Preview&id=${id}`);
  if (!preview.ok) return preview;
  const field = preview.needsReason && 'Say why it is harmless';
  const reason = await ask({ id: 'teach', title: 'Accept this wording as harmless?', lines: preview.lines, field, yes: 'Accept it' });
  if (!reason) return null;
  const body = new FormData();
  if (field) body.set('reason', reason);
  const answer = await post(address, body);
  if (answer.ok) {
    sessionStorage.decision = JSON.stringify({ wording: id, name: 'This wording', message: answer.message, page: location.pathname + location.search });
  }
  return answer;
}
