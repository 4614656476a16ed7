// Behaviour of every page: keys for lists, dropping files, and messages left by the page before.
import { canEdit, h, isTyping, leave, post, toast, undoDecision } from './page.js';

if (sessionStorage.message) {
  toast(sessionStorage.message, sessionStorage.offerUndo ? h('button', { onclick: undoDecision }, 'Undo') : '');
  sessionStorage.removeItem('message');
  sessionStorage.removeItem('offerUndo');
}

document.querySelectorAll('[data-submit-on-change]').forEach(form => form.addEventListener('change', () => form.submit()));

document.querySelectorAll('[data-post]').forEach(button => button.addEventListener('click', async () => {
  const answer = await post(button.dataset.post);
  if (answer.ok) leave(location.pathname + location.search, answer.message);
  else toast(answer.detail);
}));

const links = [...document.querySelectorAll('.row-link')];
for (const link of links) {
  link.closest('tr').addEventListener('click', event => {
    if (!event.target.closest('a, button') && getSelection().isCollapsed) link.click();
  });
}

document.addEventListener('keydown', event => {
  if (isTyping(event) || event.ctrlKey || event.metaKey) return;
  const at = links.indexOf(document.activeElement);
  if (event.key === '/') document.getElementById('search')?.focus();
  else if (event.key === 'j') links[at + 1]?.focus();
  else if (event.key === 'k') links[Math.max(0, at - 1)]?.focus();
  else if (event.key === 'Enter' && event.target === document.body && links.length) links[0].click();
  else if (event.code === 'KeyU' && canEdit && !document.getElementById('desk')) undoDecision();
  else return;
  event.preventDefault();
});

async function upload(files) {
  const form = new FormData();
  for (const file of files) form.append('files', file);
  toast(`Reading ${files.length} file(s)…`);
  const answer = await post('/documents?handler=Upload', form);
  // Reloading the desk would lose what the analyst has typed.
  if (answer.ok && !document.getElementById('desk')) leave(location.pathname + location.search, answer.message);
  else toast(answer.message ?? answer.detail);
}

if (canEdit) {
  document.getElementById('upload')?.addEventListener('change', event => upload(event.target.files));
  document.addEventListener('dragover', event => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.add('dropping');
  });
  document.addEventListener('dragleave', event => { if (!event.relatedTarget) document.body.classList.remove('dropping'); });
  document.addEventListener('drop', event => {
    document.body.classList.remove('dropping');
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    upload(event.dataTransfer.files);
  });
}
