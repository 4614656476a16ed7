// Sending an analyst's decision, and holding the claim on the memo meanwhile.
import { ask, h, leave, post, toast } from './page.js';
import { acceptWording } from './teach.js';
import { undoDecision } from './undo.js';

const { id, name, open, query } = document.getElementById('desk').dataset;
let sending = false;

export const address = handler => `/memos/${id}${query || '?'}${query && '&'}handler=${handler}`;

const following = next => next ? `/memos/${next}${query}` : `/queue${query}`;

export const savesEdits = verdict => ['approve', 'postpone', 'confirm'].includes(verdict);

/** True once the page is being left on purpose. */
export let decided = false;

export function warn(...content) {
  const alert = document.getElementById('alert');
  alert.replaceChildren(...content);
  alert.hidden = content.length === 0;
}

/** Claims the memo, and keeps the claim for as long as the analyst is active on the page. */
export function holdClaim() {
  let active = true;
  async function claim(takeOver = false) {
    const { holder } = await post(address(`Claim&takeOver=${takeOver}`));
    if (holder) warn(`${holder} has this memo open.`, h('button', { onclick: () => claim(true) }, 'Take over'));
    else if (takeOver) warn();
  }
  ['keydown', 'pointerdown'].forEach(type => addEventListener(type, () => { active = true; }));
  setInterval(() => { if (active) claim(); active = false; }, 60000);
  addEventListener('pagehide', () => {
    const form = new FormData();
    form.append('__RequestVerificationToken', document.querySelector('meta[name=antiforgery]').content);
    if (!decided) navigator.sendBeacon(address('Release'), form);
  });
  return claim();
}

/** Asks for the reason that the server wants, if it wants one. */
function askWhy(answer, verdict) {
  if (answer.needsReason && verdict === 'approve') {
    return ask({ id: 'reason', title: `Approve ${name.toLowerCase()} after all?`, lines: [answer.detail], field: 'Say why', yes: 'Approve it' });
  }
  if (answer.needsReason) {
    const lines = ['Its terms are in use. They leave the views and the API, and the change feed reports that.', ...answer.revives ? [answer.detail] : []];
    return ask({ id: 'reason', title: `Take ${name.toLowerCase()} out of force?`, lines, field: 'Say why', yes: verdict === 'reject' ? 'Reject it' : 'Reopen it' });
  }
  const lines = [...new Set(answer.blocking?.map(result => result.message))];
  return answer.canOverride && ask({ id: 'override', title: 'These checks still fail', lines, field: 'To approve anyway, say why', yes: 'Override and approve' });
}

/** Accepts a wording. Returns true if the memo stays open: it has other doubts, or edits that leaving would lose. */
export async function teach(wording, draft) {
  const answer = await acceptWording(wording, address(`Teach&wording=${wording}`));
  if (!answer) return false;
  if (!answer.ok) {
    warn(answer.detail);
    return false;
  }
  if (answer.status === 'needs_review' || draft.changed) {
    toast(answer.message, h('button', { onclick: () => undoDecision(true) }, 'Undo'));
    return true;
  }
  sessionStorage.offerUndo = 'true';
  leave(following(answer.next), answer.message);
  return false;
}

export async function decide(verdict, draft, revision) {
  if (sending) return;
  sending = true;
  warn();
  const request = { ...draft.toJSON(), verdict, revision, note: draft.note };
  let answer = await post(address('Decide'), request);
  const reason = await askWhy(answer, verdict);
  if (reason) answer = await post(address('Decide'), { ...request, override: !answer.needsReason, note: `${request.note} ${reason}` });
  const another = reason && await askWhy(answer, verdict);
  if (another) answer = await post(address('Decide'), { ...request, override: true, note: `${request.note} ${reason} ${another}` });
  sending = answer.ok;
  if (!answer.ok) {
    if (!answer.canOverride && !answer.needsReason) warn(answer.detail ?? `Nothing was saved. ${answer.blocking[0].message}`);
    return;
  }

  decided = true;
  sessionStorage.decision = JSON.stringify({ id, name, query, verdict, revision: answer.revision, message: answer.message, draft: draft.saved });
  sessionStorage.offerUndo = 'true';
  // Edits outlast a decision that does not save them.
  draft.forget();
  draft.note = '';
  if (draft.changed && !savesEdits(verdict)) draft.keep();
  const stays = verdict === 'reopen' || open !== 'true' || answer.status === 'superseded';
  leave(following(answer.revived ?? (stays ? id : answer.next)), answer.message);
}
