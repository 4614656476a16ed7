// Sending an analyst's decision, and holding the claim on the memo meanwhile.
import { h, leave, post, toast } from './page.js';

const { id, name, open } = document.getElementById('desk').dataset;
const done = { approve: 'approved', reject: 'rejected', postpone: 'postponed', reopen: 'reopened' };
let sending = false;

export const address = handler => `/memos/${id}?handler=${handler}`;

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

function askToOverride(blocking) {
  const dialog = document.getElementById('override');
  dialog.querySelector('ul').replaceChildren(...[...new Set(blocking.map(f => f.message))].slice(0, 10).map(message => h('li', {}, message)));
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise(resolve => dialog.addEventListener('close', () => resolve(dialog.returnValue && dialog.querySelector('input').value), { once: true }));
}

/** Accepts a wording. Returns true if the memo stays open: it has other doubts, or edits that leaving would lose. */
export async function teach(wording, draft) {
  const answer = await post(address(`Teach&wording=${wording}`));
  if (!answer.ok) {
    warn(answer.detail);
    return false;
  }
  if (answer.status === 'needs_review' || draft.changed) {
    toast(answer.message);
    return true;
  }
  leave(answer.next ? `/memos/${answer.next}` : '/', answer.message);
  return false;
}

export async function decide(verdict, draft, revision) {
  if (sending) return;
  sending = true;
  warn();
  const request = { ...draft.toJSON(), verdict, revision, note: document.getElementById('note').value };
  let answer = await post(address('Decide'), request);
  const reason = answer.canOverride && await askToOverride(answer.blocking);
  if (reason) answer = await post(address('Decide'), { ...request, override: true, note: `${request.note} ${reason}` });
  sending = answer.ok;
  if (!answer.ok) {
    if (!answer.canOverride) warn(answer.detail ?? `Nothing was saved. ${answer.blocking[0].message}`);
    return;
  }

  decided = true;
  sessionStorage.decision = JSON.stringify({ id, revision: answer.revision });
  sessionStorage.offerUndo = 'true';
  const stays = verdict === 'reopen' || open !== 'true';
  const outcome = verdict === 'approve' && answer.status === 'needs_review' ? 'now awaits a second person' : `was ${done[verdict]}`;
  leave(stays ? `/memos/${id}` : answer.next ? `/memos/${answer.next}` : '/', `${name} ${outcome}.`);
}
