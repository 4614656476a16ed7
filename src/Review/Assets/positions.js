// The Positions page. The file stays in the form, and is sent again for each report, download or save.
import { ask, h, leave, post, toast } from './page.js';

const [form, report, roles] = ['book', 'report', 'roles'].map(id => document.getElementById(id));
const { dropped, book } = form.elements;
let asked = 0;

async function show() {
  const mine = ++asked;
  report.replaceChildren(h('p', { className: 'hint' }, 'Reading…'));
  const answer = await post('/positions?handler=Show', new FormData(form));
  if (mine !== asked) return;
  if (answer.ok) report.innerHTML = answer.html;
  else report.replaceChildren(h('p', { className: 'banner bad', role: 'alert' }, answer.detail));
}

async function save() {
  const lines = ['Its roots are watched, and the memos that touch it come first in the queue.'];
  const name = await ask({ title: 'Save as a book', lines, field: 'Name', value: book.value, yes: 'Save', isSafe: true });
  if (!name) return;
  const body = new FormData(form);
  body.set('name', name);
  let answer = await post('/positions?handler=Save', body);
  if (answer.exists && !await ask({ title: `Replace the book ${name}?`, yes: 'Replace' })) return;
  if (answer.exists) answer = await post('/positions?handler=Save&replace=true', body);
  if (answer.ok) leave(`/positions?book=${encodeURIComponent(name.trim())}`, answer.message);
  else toast(answer.detail);
}

const hidden = (name, value) => h('input', { type: 'hidden', name, value });

async function setRole({ value, dataset: { heading } }) {
  const choice = roles.appendChild(hidden('column', `${value}=${heading}`));
  const answer = await post('/positions?handler=Remember', new FormData(form));
  if (!answer.ok) {
    choice.remove();
    toast(answer.detail);
  }
  await show();
  [...report.querySelectorAll('select')].find(select => select.dataset.heading === heading)?.focus();
}

async function forget() {
  const answer = await post('/positions?handler=Remember&forget=true', new FormData(form));
  if (answer.ok) roles.replaceChildren(hidden('forgotten', 'true'));
  toast(answer.message ?? answer.detail);
  show();
}

/** What was chosen for another file, or came with a saved book, does not hold for a new one. */
function showNewFile() {
  roles.replaceChildren();
  for (const field of [form.elements.from, form.elements.opened]) {
    if (field.value === field.defaultValue) field.value = '';
  }
  show();
}

form.addEventListener('submit', event => {
  if (event.submitter?.hasAttribute('formaction')) return;
  event.preventDefault();
  show();
});
form.addEventListener('change', ({ target }) => {
  if (target === dropped && dropped.files.length) showNewFile();
  else if (dropped.files.length || book.value) show();
});
report.addEventListener('change', ({ target }) => setRole(target));
report.addEventListener('click', ({ target }) => {
  if (target.id === 'save') save();
  if (target.id === 'forget') forget();
  if (target.matches('button[data-heading]')) setRole(target);
});
document.addEventListener('drop', ({ dataTransfer: { files } }) => {
  if (files.length > 1) toast('Drop one export at a time.');
  if (files.length !== 1) return;
  dropped.files = files;
  showNewFile();
});
if (book.value) show();
