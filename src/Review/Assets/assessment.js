// Shows what the server says about the terms as a whole: the summary, the references' values, and the link to earlier memos.
import { canEdit, h } from './page.js';

export function showAssessment({ summary, comparisons, related }, rule) {
  if (summary) document.getElementById('summary').textContent = summary;
  document.getElementById('comparisons').replaceChildren(...comparisons.map(({ text, agrees }) => h('p', { className: `banner ${agrees ? 'good' : 'bad'}` }, text)));
  document.getElementById('related').replaceChildren(...related.filter(relatedMemo => !relatedMemo.doubt).map(relatedMemo => {
    const revises = relatedMemo.relation === 'revises';
    return h('p', { className: 'filters' },
      h('span', {}, revises ? 'It revises ' : 'It is a separate event from ', h('a', { href: `/memos/${relatedMemo.id}` }, relatedMemo.name), '.'),
      canEdit && h('button', { onclick: () => rule(relatedMemo, revises ? 'separate' : 'revises') }, revises ? 'No, it is separate' : 'No, it revises it'));
  }));
}
