// The Positions page. The file stays in the form, and is sent again for each report, download or save.
import { ask, h, leave, post, toast } from './page.js';

const [form, report] = ['book', 'report'].map(id => document.getElementById(id));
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
  const name = await ask({ title: 'Save as a book', lines, field: 'Name', value: book.value, yes: 'Save' });
  if (!name) return;
  const body = new FormData(form);
  body.set('name', name);
  let answer = await post('/positions?handler=Save', body);
  if (answer.exists && !await ask({ title: `Replace the book ${name}?`, yes: 'Replace' })) return;
  if (answer.exists) answer = await post('/positions?handler=Save&replace=true', body);
  if (answer.ok) leave(`/positions?book=${encodeURIComponent(name.trim())}`, answer.message);
  else toast(answer.detail);
}

form.addEventListener('submit', event => {
  if (event.submitter?.hasAttribute('formaction')) return;
  event.preventDefault();
  show();
});
form.addEventListener('change', () => { if (dropped.files.length || book.value) show(); });
report.addEventListener('click', event => { if (event.target.id === 'save') save(); });
document.addEventListener('drop', ({ dataTransfer: { files } }) => {
  if (files.length > 1) toast('Drop one export at a time.');
  if (files.length !== 1) return;
  dropped.files = files;
  show();
});
if (book.value) show();
