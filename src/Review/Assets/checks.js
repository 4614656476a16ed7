// Shows the checks: on each field, as the list of doubts, and in full for the field in focus.
import { canEdit, h, plural } from './page.js';

const signs = { passed: '✓', doubt: '?', failed: '✕' };

export const controls = () => [...document.querySelectorAll('#form .field > :is(input, select)')];

export const controlAt = path => controls().find(control => control.field.path === path);

export const keyOf = result => result.message;

/** A missing number or date has nothing to suggest, but can be confirmed as unknown with the same key. */
export const canBeUnknown = result => result.code === 'missing' && ['/number', '/date'].includes(result.path);

/** The values that suggestions have replaced. Where the memo gives two, each check would suggest the other for ever. */
export const replaced = new Set();

const isFresh = ({ path, suggestion }) => !replaced.has(`${path} ${suggestion}`);

/** Only a correction or an override ends a failure, and only an answer ends the question of a link. */
export const canBeTicked = result => canEdit && result?.outcome === 'doubt' && result.code !== 'ambiguous_link';

export const isFixable = result => canEdit && (canBeUnknown(result) || Boolean(result.suggestion && isFresh(result) && controlAt(result.path)));

export const isTeachable = result => canEdit && Boolean(result?.wording);

/** A message has the words that raised the doubt between guillemets. */
const marked = message => message.split(/[«»]/).map((part, i) => i % 2 ? h('mark', {}, part) : part);

/** One entry for each distinct message: those with a suggestion first, then failures, then doubts. */
export function doubtsIn(checks) {
  const rank = result => result.suggestion ? 0 : result.outcome === 'failed' ? 1 : 2;
  return checks.filter(f => f.outcome !== 'passed').sort((a, b) => rank(a) - rank(b)).filter((f, i, all) => all.findIndex(other => other.message === f.message) === i);
}

/** The model's confidence, or null once the value is no longer the one that it read. */
function confidenceOf({ readAt, value, type }, state) {
  const read = state.read[readAt] ?? null;
  const same = type === 'number' && read !== null && value !== null ? Number(read) === Number(value) : read === (value === null ? null : String(value));
  return same ? state.evidence[readAt]?.confidence : null;
}

const percent = confidence => `${Math.min(99.9, Math.floor(confidence * 1000) / 10)}%`;

export function markFields(checks, state) {
  const byPath = Map.groupBy(checks, result => result.path);
  for (const control of controls()) {
    const own = byPath.get(control.field.path) ?? [];
    const outcome = ['failed', 'doubt', 'passed'].find(o => own.some(result => result.outcome === o));
    const confidence = confidenceOf(control.field, state);
    const edited = confidence === null && control.field.readAt !== null;
    const label = control.parentElement;
    Object.keys(signs).forEach(o => label.classList.toggle(o, o === outcome));
    label.classList.toggle('edited', edited);
    label.title = own.map(result => `${signs[result.outcome]} ${result.message}`).join('\n');
    label.querySelector('output').textContent = `${edited ? 'edited' : ''} ${signs[outcome] ?? ''}`;
    if (outcome === 'failed' || outcome === 'doubt') label.classList.remove('vacant');
    control.ariaInvalid = outcome === 'failed';
  }
}

function buttonsFor(result, related, on) {
  const button = (text, key, act) => h('button', { type: 'button', tabIndex: -1, onclick: event => { event.stopPropagation(); act(); } }, text, h('kbd', {}, key));
  const relatedMemo = canEdit && related.find(other => other.doubt === result.message);
  return [
    isFixable(result) && button(result.suggestion ? `Use ${result.suggestion}` : 'It is unknown', '=', () => on.fix(result)),
    result.suggestion && !isFresh(result) && h('em', {}, 'The memo gives both. Type the right one, and override this.'),
    isTeachable(result) && button('Wording is harmless', 'Alt H', () => on.teach(result)),
    relatedMemo && button('Revises', 'Alt 1', () => on.rule(relatedMemo, 'revises')),
    relatedMemo && button('Separate', 'Alt 2', () => on.rule(relatedMemo, 'separate')),
  ];
}

/** `accepted` are the doubts that an earlier approval passed over. */
export function listDoubts({ checks, related }, { accepted, current, ticked }, on) {
  const doubts = doubtsIn(checks);
  const items = doubts.map(result => {
    const isTicked = ticked.includes(keyOf(result));
    const tick = canBeTicked(result) && h('input', {
      type: 'checkbox', checked: isTicked, tabIndex: -1, ariaLabel: 'Tick this doubt off', title: 'Tick off (Alt X)', onclick: event => { event.stopPropagation(); on.tick(result); },
    });
    return h('li', { className: `${result.outcome} ${keyOf(result) === current ? 'current' : ''} ${isTicked ? 'ticked' : ''}`, tabIndex: -1, onclick: () => on.open(result) },
      tick || h('i', {}, signs[result.outcome]), h('b', {}, controlAt(result.path)?.field.label ?? 'Memo'), h('span', {}, marked(result.message)), buttonsFor(result, related, on));
  });
  items.push(...accepted.map(result => h('li', { className: 'ticked' }, h('i', {}, signs[result.outcome]),
    h('b', {}, result.outcome === 'failed' ? 'Overridden' : 'Accepted'), h('span', {}, marked(result.message)))));
  const left = doubts.filter(result => !ticked.includes(keyOf(result))).length;
  Object.assign(document.getElementById('left'), { hidden: !doubts.length, textContent: `${left} of ${plural(doubts.length, 'doubt')} left` });
  const list = document.getElementById('doubts');
  const hadFocus = list.contains(document.activeElement);
  list.replaceChildren(...(items.length ? items : [h('li', { className: 'clear' }, '✓ Every check passes.')]));
  list.querySelector('.current')?.scrollIntoView({ block: 'nearest' });
  if (hadFocus) list.querySelector('.current')?.focus();
}

export function inspect(control, checks, state) {
  const own = [...new Map(checks.filter(f => f.path === control?.field.path).map(f => [f.message, f])).values()];
  const confidence = control && confidenceOf(control.field, state);
  const unread = control?.field.value === null ? 'Not stated' : 'Not read from the memo';
  const origin = confidence ? `Read with ${percent(confidence)} confidence` : unread;
  document.getElementById('inspector').replaceChildren(...(!control ? ['Enter goes to the next doubt; ? lists the keys.'] : [
    h('b', {}, control.field.label),
    own.some(result => result.outcome === 'failed') ? '' : h('span', {}, origin),
    ...own.map(result => h('span', { className: result.outcome }, `${signs[result.outcome]} ${result.message}`)),
    own.length || control.field.value === null ? '' : h('span', {}, 'Nothing else in the memo corroborates it.'),
  ]));
}
