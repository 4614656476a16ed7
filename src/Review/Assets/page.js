// What every page's script needs: building elements, calling the server, and short messages.

/** An element. Children that are strings become text nodes, so a memo's text is never parsed as HTML. */
export function h(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.flat().filter(child => child || child === 0));
  return element;
}

export const canEdit = document.body.dataset.canEdit === 'true';

export const isTyping = event => event.target.matches('input, select, textarea');

/** Posts JSON or a form, and never throws: a failure comes back as `{ok: false, detail}`. */
export async function post(address, body = {}) {
  const headers = { 'X-Antiforgery': document.querySelector('meta[name=antiforgery]').content };
  const isForm = body instanceof FormData;
  if (!isForm) headers['Content-Type'] = 'application/json';
  try {
    const response = await fetch(address, { method: 'POST', headers, body: isForm ? body : JSON.stringify(body) });
    const answer = await response.json().catch(() => ({ detail: `The server answered ${response.status}. Sign in again in another tab, or reload.` }));
    return { ...answer, ok: response.ok };
  } catch {
    return { ok: false, detail: 'The server cannot be reached. Nothing was saved; try again.' };
  }
}

export function toast(...content) {
  const box = document.getElementById('toast');
  box.replaceChildren(...content);
  box.hidden = false;
  clearTimeout(box.timer);
  box.timer = setTimeout(() => { box.hidden = true; }, 10000);
}

/** Goes to an address, and shows a message there. */
export function leave(address, message) {
  sessionStorage.message = message;
  location.assign(address);
}

/** Takes back the last decision made in this tab, and opens its memo. */
export async function undoDecision() {
  const last = JSON.parse(sessionStorage.decision ?? 'null');
  if (!last) return toast('There is nothing to undo.');
  const answer = await post(`/memos/${last.id}?handler=Decide`, { verdict: 'undo', revision: last.revision });
  sessionStorage.removeItem('decision');
  return answer.ok ? leave(`/memos/${last.id}`, 'The decision was undone.') : toast(answer.detail);
}
