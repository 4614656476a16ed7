// Shows what the server says about the terms as a whole: the summary, the references' values, and the link to earlier memos.
import { canEdit, h } from './page.js';

export function showBriefing({ summary, witnesses, relatives }, rule) {
  if (summary) document.getElementById('summary').textContent = summary;
  document.getElementById('witnesses').replaceChildren(...witnesses.map(({ text, agrees }) => h('p', { className: `banner ${agrees ? 'good' : 'bad'}` }, text)));
  document.getElementById('relatives').replaceChildren(...relatives.filter(relative => !relative.doubt).map(relative => {
    const revises = relative.relation === 'revises';
    return h('p', { className: 'filters' },
      h('span', {}, revises ? 'It revises ' : 'It is a separate event from ', h('a', { href: `/memos/${relative.id}` }, relative.name), '.'),
      canEdit && h('button', { onclick: () => rule(relative, revises ? 'separate' : 'revises') }, revises ? 'No, it is separate' : 'No, it revises it'));
  }));
}
