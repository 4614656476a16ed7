// What every page's script needs: building elements, calling the server, questions and short messages.

/** An element. Children that are strings become text nodes, so a memo's text is never parsed as HTML. */
export function h(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.flat().filter(child => child || child === 0));
  return element;
}

export const canEdit = document.body.dataset.canEdit === 'true';

export const isTyping = event => event.target.matches('input:not([type=checkbox]), select, textarea');

export const plural = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Posts JSON or a form, and never throws: a failure comes back as `{ok: false, detail}`, and part of a page as `{html}`. */
export async function post(address, body = {}) {
  const headers = { 'X-Antiforgery': document.querySelector('meta[name=antiforgery]').content };
  const isForm = body instanceof FormData;
  if (!isForm) headers['Content-Type'] = 'application/json';
  try {
    const response = await fetch(address, { method: 'POST', headers, body: isForm ? body : JSON.stringify(body) });
    if (response.status === 401) {
      location.assign(`/login?returnUrl=${encodeURIComponent(location.pathname + location.search)}`);
      return { ok: false, detail: 'Your session has ended. Nothing was saved; sign in, and try again.' };
    }
    if (response.ok && response.headers.get('Content-Type')?.startsWith('text/html')) return { ok: true, html: await response.text() };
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
  box.timer = setTimeout(() => { box.hidden = true; }, Math.max(10000, 80 * box.textContent.length));
}

/** Goes to an address, and shows a message there. */
export function leave(address, message) {
  sessionStorage.message = message;
  location.assign(address);
}

/**
 * Asks before something that matters, and gives false if the answer is no. With a `field`, the answer is the text typed there.
 * Without one, the focus starts on Back, so that a stray key agrees to nothing.
 */
export function ask({ title, lines = [], field, value = '', yes, isSafe, id = 'question' }) {
  const input = field && h('input', { required: true, pattern: '.*\\S.*', value, autofocus: true });
  const dialog = h('dialog', { id, ariaLabel: title }, h('form', { method: 'dialog' },
    h('h2', {}, title),
    lines.map(line => h('p', {}, line)),
    input && h('label', {}, field, input),
    h('p', { className: 'filters' },
      yes && h('button', { value: 'yes', className: isSafe ? 'primary' : 'danger' }, yes),
      h('button', { value: '', formNoValidate: true, autofocus: !input }, yes ? 'Back' : 'Close'))));
  document.body.appendChild(dialog).showModal();
  return new Promise(resolve => dialog.addEventListener('close', () => {
    dialog.remove();
    resolve(dialog.returnValue === 'yes' && (input?.value ?? true));
  }));
}
