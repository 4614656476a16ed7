// Behaviour of every page: buttons and forms that post, keys for lists, and messages left by the page before.
import { ask, canEdit, h, isTyping, leave, plural, post, toast } from './page.js';
import { acceptWording } from './teach.js';
import { undoDecision } from './undo.js';
import './upload.js';

if (sessionStorage.message) {
  toast(sessionStorage.message, sessionStorage.offerUndo ? h('button', { onclick: () => undoDecision(true) }, 'Undo') : '');
  sessionStorage.removeItem('message');
  sessionStorage.removeItem('offerUndo');
}

// A date field reports a change at every digit of its year.
document.querySelectorAll('[data-submit-on-change]').forEach(form => form.addEventListener('change', event => {
  if (event.target.type !== 'date') form.submit();
}));

async function send({ dataset }, body) {
  if (dataset.confirm && !await ask({ title: dataset.confirm, yes: 'Yes' })) return;
  const answer = await post(dataset.post, body);
  if (answer.secret) await ask({ title: answer.message, lines: [h('code', {}, answer.secret)] });
  if (answer.ok) leave(dataset.then ?? location.pathname + location.search, answer.secret ? '' : answer.message);
  else toast(answer.detail);
}

document.querySelectorAll('button[data-post]').forEach(button => button.addEventListener('click', () => send(button)));
document.querySelectorAll('form[data-post]').forEach(form => form.addEventListener('submit', event => {
  event.preventDefault();
  send(form, new FormData(form, event.submitter));
}));

document.querySelectorAll('[data-teach]').forEach(button => button.addEventListener('click', async () => {
  const answer = await acceptWording(button.dataset.teach, `/wordings?handler=Accept&id=${button.dataset.teach}`);
  if (!answer?.ok) return answer && toast(answer.detail);
  sessionStorage.offerUndo = 'true';
  return leave(location.pathname + location.search, answer.message);
}));

document.getElementById('print')?.addEventListener('click', () => print());

document.getElementById('several')?.addEventListener('change', ({ target, currentTarget: form }) => {
  const boxes = [...form.querySelectorAll('[name=memo]')];
  if (target.id === 'pick-all') boxes.forEach(box => { box.checked = target.checked; });
  const [bar, count] = [form.querySelector('.several'), boxes.filter(box => box.checked).length];
  bar.hidden = count === 0;
  bar.firstElementChild.textContent = `${plural(count, 'memo')} selected`;
});

const links = [...document.querySelectorAll('.row-link')];
for (const link of links) {
  link.closest('tr').addEventListener('click', event => {
    if (!event.target.closest('a, button, td:has(input)') && getSelection().isCollapsed) link.click();
  });
}

document.addEventListener('keydown', event => {
  if (isTyping(event) || event.ctrlKey || event.metaKey || document.querySelector('dialog[open]')) return;
  const at = links.indexOf(document.activeElement);
  if (event.key === '/') document.getElementById('search')?.focus();
  else if (document.getElementById('desk')) return;
  else if (event.key === 'j') links[at + 1]?.focus();
  else if (event.key === 'k') links[Math.max(0, at - 1)]?.focus();
  else if (event.key === 'x') links[at]?.closest('tr').querySelector('[name=memo]')?.click();
  else if (event.key === 'Enter' && event.target === document.body && links.length) links[0].click();
  else if (event.code === 'KeyU' && event.altKey && canEdit) undoDecision();
  else return;
  event.preventDefault();
});
