// The review desk: ties the form, the original, the checks and the keys together.
import { address, decide, decided, holdClaim, teach, warn } from './decisions.js';
import { Draft } from './draft.js';
import { canBeUnknown, controlAt, controls, doubtsIn, inspect, isFixable, isTeachable, keyOf, listDoubts, markFields } from './findings.js';
import { drawForm } from './form.js';
import { Original } from './original.js';
import { canEdit, isTyping, post, toast, undoDecision } from './page.js';

const state = await (await fetch(address('State'), { cache: 'no-store' })).json();
const form = document.getElementById('form');
const draft = new Draft(state.terms, state.unknown);
const original = new Original(state.text, fillFromSelection);
let { findings } = state;
let [focused, current, checks, timer] = [null, null, 0, 0];

function show() {
  markFields(findings, state);
  listDoubts(doubtsIn(findings), current, { open: openDoubt, fix, teach: acceptWording });
  inspect(focused, findings, state);
}

async function check() {
  const mine = ++checks;
  const answer = await post(address('Check'), draft);
  if (mine !== checks) return;
  if (answer.ok) findings = answer.findings;
  else warn(answer.detail);
  show();
}

function draw(focusAt) {
  drawForm(form, draft, {
    edit() { clearTimeout(timer); timer = setTimeout(check, 150); },
    reshape(path) { draw(path); check(); },
  });
  focused = null;
  show();
  if (focusAt === undefined) return;
  (controls().find(control => `${control.dataset.path}/`.startsWith(`${focusAt}/`)) ?? form.querySelector(`[data-path="${CSS.escape(focusAt)}"] button`))?.focus();
}

function openDoubt(finding) {
  const control = controlAt(finding.path);
  control?.focus();
  current = keyOf(finding);
  if (!control) focused = null;
  show();
  if (!control) {
    if (finding.path) form.querySelector(`[data-path="${CSS.escape(finding.path)}"]`)?.scrollIntoView({ block: 'nearest' });
    document.querySelector('#doubts .current')?.focus();
  }
  const evidence = state.evidence[control?.field.readAt];
  const elsewhere = finding.end > finding.start && finding.start !== evidence?.start;
  original.highlight(elsewhere ? finding : evidence);
}

function moveToDoubt(direction) {
  const doubts = doubtsIn(findings);
  const at = doubts.findIndex(finding => keyOf(finding) === current);
  if (doubts.length) openDoubt(doubts.at((Math.max(at, direction < 0 ? 0 : -1) + direction) % doubts.length));
  else toast('No doubts are left. Ctrl+Enter approves.');
}

/** Accepts a suggestion wherever the same fault occurs, as with a CUSIP printed for both options and futures, and moves on. */
async function fix(finding) {
  draft.remember();
  if (canBeUnknown(finding)) draft.unknown = [...draft.unknown, finding.path];
  const same = findings.filter(f => f.message === finding.message && f.suggestion && f.suggestion === finding.suggestion && f.path.split('/').pop() === finding.path.split('/').pop());
  same.forEach(f => controlAt(f.path)?.field.set(f.suggestion));
  current = null;
  await check();
  if (current === null && doubtsIn(findings).length) moveToDoubt(1);
}

/** Only for the doubt in hand: a key must not accept a wording that the analyst has not looked at. */
async function acceptWording(finding = doubtsIn(findings).find(f => keyOf(f) === current)) {
  if (!isTeachable(finding)) return toast('This doubt is not about a wording. Enter goes to the next one.');
  if (!await teach(finding.wording.id, draft)) return undefined;
  current = null;
  await check();
  return doubtsIn(findings).length ? moveToDoubt(1) : undefined;
}

function fillFromSelection(text) {
  if (!canEdit || focused?.type !== 'text') return;
  draft.remember();
  focused.field.set(text);
  toast(`${focused.field.label} is now “${focused.value}”. Alt+U undoes it.`);
  check();
}

function undo() {
  if (!draft.changed) return undoDecision();
  draft.undo();
  draw(focused?.field.path);
  return check();
}

const actions = {
  ...Object.fromEntries(['approve', 'reject', 'postpone', 'reopen'].map(verdict => [verdict, () => decide(verdict, draft, state.revision)])),
  undo,
  harmless: () => acceptWording(),
  note: () => document.getElementById('note').focus(),
  help: () => document.getElementById('help').showModal(),
};
const letters = { KeyA: 'approve', KeyR: 'reject', KeyP: 'postpone', KeyU: 'undo', KeyN: 'note', KeyH: 'harmless' };

function actionFor(event) {
  const inProse = event.target.matches('#note, #search, .field.text > input');
  const fixable = doubtsIn(findings).find(f => keyOf(f) === current && isFixable(f)) ?? findings.find(f => f.outcome !== 'passed' && f.path === event.target.field?.path && isFixable(f));
  if (event.ctrlKey || event.metaKey) return event.key === 'Enter' && canEdit && actions.approve;
  if (event.key === 'Enter') return !event.target.matches('button, a, summary, #search') && (() => moveToDoubt(event.shiftKey ? -1 : 1));
  if (event.key === 'Escape') return () => event.target.blur();
  if (event.key === '=' && fixable && !event.target.matches('#note, #search')) return () => fix(fixable);
  if (event.key === '=' && !inProse) return () => toast('There is no suggestion here. Enter goes to the next doubt.');
  if (event.key === '?' && !inProse) return actions.help;
  return canEdit && (event.altKey || !isTyping(event)) && actions[letters[event.code]];
}

document.addEventListener('keydown', event => {
  const action = !document.querySelector('dialog[open]') && actionFor(event);
  if (!action) return;
  event.preventDefault();
  // A key that is held down must not decide the next memo too.
  if (!event.repeat) action();
});
document.querySelectorAll('[data-action]').forEach(button => button.addEventListener('click', () => actions[button.dataset.action]()));
form.addEventListener('submit', event => event.preventDefault());
['focusin', 'pointerup'].forEach(type => form.addEventListener(type, event => {
  // A viewer's fields are disabled, and take no focus.
  const control = event.target.closest('.field')?.lastChild;
  if (!control || (type === 'pointerup' && canEdit)) return;
  const own = doubtsIn(findings).find(finding => finding.path === control.field.path);
  [focused, current] = [control, own ? keyOf(own) : null];
  original.highlight(state.evidence[control.field.readAt]);
  show();
}));
addEventListener('beforeunload', event => { if (draft.changed && !decided) event.preventDefault(); });

draw();
if (doubtsIn(findings).length) moveToDoubt(1);
if (canEdit && document.getElementById('desk').dataset.open === 'true') await holdClaim();
document.getElementById('desk').classList.add('ready');
if (state.pdf) original.openPdf(state.pdf).catch(() => toast('The PDF cannot be drawn here, so its text is shown.'));
