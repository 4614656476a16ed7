// Adding files, by the button or by dropping them anywhere, and listing what became of each.
import { ask, canEdit, h, leave, plural, post, toast } from './page.js';

const main = document.querySelector('main');

const list = results => h('ul', { className: 'results' }, results.map(({ name, link, outcome }) => h('li', {}, h('a', { href: link }, name), ` ${outcome}`)));

if (sessionStorage.uploaded) {
  main.querySelector('.heading')?.after(h('section', { id: 'uploaded', className: 'card spaced' }, h('h2', {}, 'The files that you added'), list(JSON.parse(sessionStorage.uploaded))));
  sessionStorage.removeItem('uploaded');
}

async function upload(files) {
  const form = new FormData();
  for (const file of files) form.append('files', file);
  toast(`Reading ${plural(files.length, 'file')}…`);
  const answer = await post('/documents?handler=Upload', form);
  if (!answer.ok) return toast(answer.detail);
  if (document.getElementById('desk')) return ask({ title: answer.message, lines: [list(answer.results)] });
  sessionStorage.uploaded = JSON.stringify(answer.results);
  return leave(location.pathname + location.search, answer.message);
}

if (canEdit) {
  document.getElementById('upload')?.addEventListener('change', event => upload(event.target.files));
  document.addEventListener('dragover', event => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    document.body.dataset.dropping = main.dataset.takesDrops ?? 'Drop memos, zips, e-mails, listings or a settlements report';
  });
  document.addEventListener('dragleave', event => { if (!event.relatedTarget) delete document.body.dataset.dropping; });
  document.addEventListener('drop', event => {
    delete document.body.dataset.dropping;
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    // A page that takes drops itself keeps them out of the documents, which are never deleted.
    if (!main.dataset.takesDrops) upload(event.dataTransfer.files);
  });
}
