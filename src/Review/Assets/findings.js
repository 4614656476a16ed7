// Shows the checks: on each field, as the list of doubts, and in full for the field in focus.
import { canEdit, h, plural } from './page.js';

const signs = { passed: '✓', doubt: '?', failed: '✕' };

export const controls = () => [...document.querySelectorAll('#form .field > :is(input, select)')];

export const controlAt = path => controls().find(control => control.field.path === path);

export const keyOf = finding => finding.message;

/** A missing number or date has nothing to suggest, but can be confirmed as unknown with the same key. */
export const canBeUnknown = finding => finding.code === 'missing' && ['/number', '/date'].includes(finding.path);

/** The values that suggestions have replaced. Where the memo gives two, each check would suggest the other for ever. */
export const replaced = new Set();

const isFresh = ({ path, suggestion }) => !replaced.has(`${path} ${suggestion}`);

/** Only a correction or an override ends a failure, and only an answer ends the question of a link. */
export const canBeTicked = finding => canEdit && finding?.outcome === 'doubt' && finding.code !== 'ambiguous_link';

export const isFixable = finding => canEdit && (canBeUnknown(finding) || Boolean(finding.suggestion && isFresh(finding) && controlAt(finding.path)));

export const isTeachable = finding => canEdit && Boolean(finding?.wording);

/** A message has the words that raised the doubt between guillemets. */
const marked = message => message.split(/[«»]/).map((part, i) => i % 2 ? h('mark', {}, part) : part);

/** One entry for each distinct message: those with a suggestion first, then failures, then doubts. */
export function doubtsIn(findings) {
  const rank = finding => finding.suggestion ? 0 : finding.outcome === 'failed' ? 1 : 2;
  return findings.filter(f => f.outcome !== 'passed').sort((a, b) => rank(a) - rank(b)).filter((f, i, all) => all.findIndex(other => other.message === f.message) === i);
}

/** The model's confidence, or null once the value is no longer the one that it read. */
function confidenceOf({ readAt, value, type }, state) {
  const read = state.read[readAt] ?? null;
  const same = type === 'number' && read !== null && value !== null ? Number(read) === Number(value) : read === (value === null ? null : String(value));
  return same ? state.evidence[readAt]?.confidence : null;
}

const percent = confidence => `${Math.min(99.9, Math.floor(confidence * 1000) / 10)}%`;

export function markFields(findings, state) {
  const byPath = Map.groupBy(findings, finding => finding.path);
  for (const control of controls()) {
    const own = byPath.get(control.field.path) ?? [];
    const outcome = ['failed', 'doubt', 'passed'].find(o => own.some(finding => finding.outcome === o));
    const confidence = confidenceOf(control.field, state);
    const edited = confidence === null && control.field.readAt !== null;
    const label = control.parentElement;
    Object.keys(signs).forEach(o => label.classList.toggle(o, o === outcome));
    label.classList.toggle('edited', edited);
    label.title = own.map(finding => `${signs[finding.outcome]} ${finding.message}`).join('\n');
    label.querySelector('output').textContent = `${edited ? 'edited' : ''} ${signs[outcome] ?? ''}`;
    if (outcome === 'failed' || outcome === 'doubt') label.classList.remove('vacant');
    control.ariaInvalid = outcome === 'failed';
  }
}

function buttonsFor(finding, relatives, on) {
  const button = (text, key, act) => h('button', { type: 'button', tabIndex: -1, onclick: event => { event.stopPropagation(); act(); } }, text, h('kbd', {}, key));
  const relative = canEdit && relatives.find(other => other.doubt === finding.message);
  return [
    isFixable(finding) && button(finding.suggestion ? `Use ${finding.suggestion}` : 'It is unknown', '=', () => on.fix(finding)),
    finding.suggestion && !isFresh(finding) && h('em', {}, 'The memo gives both. Type the right one, and override this.'),
    isTeachable(finding) && button('Wording is harmless', 'Alt H', () => on.teach(finding)),
    relative && button('Revises', 'Alt 1', () => on.rule(relative, 'revises')),
    relative && button('Separate', 'Alt 2', () => on.rule(relative, 'separate')),
  ];
}

/** `accepted` are the doubts that an earlier approval passed over. */
export function listDoubts({ findings, relatives }, { accepted, current, ticked }, on) {
  const doubts = doubtsIn(findings);
  const items = doubts.map(finding => {
    const isTicked = ticked.includes(keyOf(finding));
    const tick = canBeTicked(finding) && h('input', {
      type: 'checkbox', checked: isTicked, tabIndex: -1, ariaLabel: 'Tick this doubt off', title: 'Tick off (Alt X)', onclick: event => { event.stopPropagation(); on.tick(finding); },
    });
    return h('li', { className: `${finding.outcome} ${keyOf(finding) === current ? 'current' : ''} ${isTicked ? 'ticked' : ''}`, tabIndex: -1, onclick: () => on.open(finding) },
      tick || h('i', {}, signs[finding.outcome]), h('b', {}, controlAt(finding.path)?.field.label ?? 'Memo'), h('span', {}, marked(finding.message)), buttonsFor(finding, relatives, on));
  });
  items.push(...accepted.map(finding => h('li', { className: 'ticked' }, h('i', {}, signs[finding.outcome]),
    h('b', {}, finding.outcome === 'failed' ? 'Overridden' : 'Accepted'), h('span', {}, marked(finding.message)))));
  const left = doubts.filter(finding => !ticked.includes(keyOf(finding))).length;
  Object.assign(document.getElementById('left'), { hidden: !doubts.length, textContent: `${left} of ${plural(doubts.length, 'doubt')} left` });
  const list = document.getElementById('doubts');
  const hadFocus = list.contains(document.activeElement);
  list.replaceChildren(...(items.length ? items : [h('li', { className: 'clear' }, '✓ Every check passes.')]));
  list.querySelector('.current')?.scrollIntoView({ block: 'nearest' });
  if (hadFocus) list.querySelector('.current')?.focus();
}

export function inspect(control, findings, state) {
  const own = [...new Map(findings.filter(f => f.path === control?.field.path).map(f => [f.message, f])).values()];
  const confidence = control && confidenceOf(control.field, state);
  const unread = control?.field.value === null ? 'Not stated' : 'Not read from the memo';
  const origin = confidence ? `Read with ${percent(confidence)} confidence` : unread;
  document.getElementById('inspector').replaceChildren(...(!control ? ['Enter goes to the next doubt; ? lists the keys.'] : [
    h('b', {}, control.field.label),
    own.some(finding => finding.outcome === 'failed') ? '' : h('span', {}, origin),
    ...own.map(finding => h('span', { className: finding.outcome }, `${signs[finding.outcome]} ${finding.message}`)),
    own.length || control.field.value === null ? '' : h('span', {}, 'Nothing else in the memo corroborates it.'),
  ]));
}
