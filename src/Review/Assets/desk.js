// The review desk: ties the form, the original, the checks and the keys together.
import { showAssessment } from './assessment.js';
import { address, decide, decided, holdClaim, savesEdits, teach, warn } from './decisions.js';
import { Draft } from './draft.js';
import { canBeTicked, canBeUnknown, controlAt, controls, doubtsIn, inspect, isFixable, isTeachable, keyOf, listDoubts, markFields, replaced } from './checks.js';
import { drawForm } from './form.js';
import { Original } from './original.js';
import { canEdit, h, plural, post, toast } from './page.js';
import { draftKey, lastDecision, undoDecision } from './undo.js';

const [desk, form, note, fillButton] = ['desk', 'form', 'note', 'fill'].map(id => document.getElementById(id));
const state = await (await fetch(address('State'), { cache: 'no-store' })).json();
const draft = new Draft(state, draftKey(desk.dataset.id));
const values = Object.entries(state.evidence).filter(([path]) => path in state.read && path !== '/subject').map(([path, place]) => ({ path, ...place }));
const original = new Original(state.text, values, { select: offerFill, pick: goToField });
let { assessment } = state;
let [focused, current, selected, checks, timer, isKept] = [null, null, '', 0, 0, true];

const doubts = () => doubtsIn(assessment.checks);
const openDoubts = () => doubts().filter(result => !draft.ticked.includes(keyOf(result)));
const inHand = () => doubts().find(result => keyOf(result) === current);
const lineAt = path => form.querySelector(`[data-line="${CSS.escape(path)}"]`);

function show() {
  markFields(assessment.checks, state);
  showAssessment(assessment, rule);
  listDoubts(assessment, { accepted: state.accepted, current, ticked: draft.ticked }, { open: openDoubt, fix, tick, teach: acceptWording, rule: answerLink });
  inspect(focused, assessment.checks, state);
}

function keep() {
  if (!decided && !draft.saved) draft.forget();
  isKept = decided || draft.keep();
}

async function check() {
  keep();
  const mine = ++checks;
  const answer = await post(address('Check'), draft);
  if (mine !== checks) return;
  if (answer.ok) assessment = answer;
  else warn(answer.detail);
  show();
}

function draw(focusAt) {
  drawForm(form, draft, {
    edit() { keep(); clearTimeout(timer); timer = setTimeout(check, 150); },
    reshape(path) { draw(path); check(); },
    line: addLine,
    typing: keep,
    text: state.text,
  });
  focused = null;
  show();
  if (focusAt === undefined) return;
  reveal(controls().find(control => `${control.dataset.path}/`.startsWith(`${focusAt}/`)) ?? form.querySelector(`[data-path="${CSS.escape(focusAt)}"] button`));
}

function reveal(control) {
  for (let folded; (folded = control?.closest('.vacant'));) folded.classList.remove('vacant');
  control?.focus();
}

function goToField(path) {
  reveal(controls().find(control => control.field.readAt === path));
}

function openDoubt(result) {
  const control = controlAt(result.path);
  const line = result.code === 'missing' && lineAt(result.path);
  if (line && !line.value) line.value = line.prefill?.() ?? '';
  reveal(line || control);
  if (control?.type === 'text') control.select();
  current = keyOf(result);
  if (!control) focused = null;
  show();
  if (!control && !line) {
    if (result.path) form.querySelector(`[data-path="${CSS.escape(result.path)}"]`)?.scrollIntoView({ block: 'nearest' });
    document.querySelector('#doubts .current')?.focus();
  }
  const evidence = state.evidence[control?.field.readAt];
  const elsewhere = result.end > result.start && result.start !== evidence?.start;
  original.highlight(elsewhere ? result : evidence);
}

function moveToDoubt(direction) {
  const open = openDoubts();
  const at = open.findIndex(result => keyOf(result) === current);
  if (open.length) openDoubt(open.at((Math.max(at, direction < 0 ? 0 : -1) + direction) % open.length));
  else toast('No doubts are left. Ctrl+Enter approves.');
}

async function checkAndGoOn() {
  current = null;
  await check();
  if (current === null && openDoubts().length) moveToDoubt(1);
}

/** Accepts a suggestion wherever the same fault occurs, as with a CUSIP printed for both options and futures, and moves on. */
function fix(result) {
  draft.remember();
  if (canBeUnknown(result)) draft.unknown = [...draft.unknown, result.path];
  const same = assessment.checks.filter(f => f.message === result.message && f.suggestion && f.suggestion === result.suggestion && f.path.split('/').pop() === result.path.split('/').pop());
  for (const { path, suggestion } of same) {
    replaced.add(`${path} ${controlAt(path)?.field.value}`);
    controlAt(path)?.field.set(suggestion);
  }
  return checkAndGoOn();
}

function tick(result) {
  if (!canBeTicked(result)) return toast(result ? 'This one needs a correction, an answer or an override.' : 'Enter goes to a doubt first.');
  const [key, wasTicked] = [keyOf(result), draft.ticked.includes(keyOf(result))];
  if (!wasTicked && key === current) moveToDoubt(1);
  draft.ticked = wasTicked ? draft.ticked.filter(other => other !== key) : [...draft.ticked, key];
  keep();
  return show();
}

/** Only for the doubt in hand: a key must not accept a wording that the analyst has not looked at. */
async function acceptWording(result) {
  if (!isTeachable(result)) toast('This doubt is not about a wording. Enter goes to the next one.');
  else if (await teach(result.wording.id, draft)) await checkAndGoOn();
}

function rule(relatedMemo, relation) {
  draft.remember();
  draft.rulings = { ...draft.rulings, [relatedMemo.key]: relation };
  return checkAndGoOn();
}

/** Where the link was the only question, its answer is the decision. */
async function answerLink(relatedMemo, relation) {
  if (!relatedMemo) return toast('Nothing here asks whether the memo revises another.');
  const wasOnlyQuestion = openDoubts().length === 1;
  await rule(relatedMemo, relation);
  return wasOnlyQuestion && !openDoubts().length && actions.approve();
}

const linkInQuestion = () => assessment.related.find(other => other.doubt === current) ?? assessment.related.find(other => other.doubt);

async function addLine(text, items, path) {
  const body = new FormData();
  body.set('line', text);
  body.set('lastSymbol', items.findLast(item => item.kind === 'security')?.symbol ?? '');
  const answer = await post(address('Line'), body);
  if (!answer.ok) return toast(answer.detail);
  draft.remember();
  items.push(...answer.items);
  delete draft.lines[path];
  warn();
  draw();
  reveal(lineAt(path));
  current = null;
  return check();
}

/** Selecting is for reading. Only the button, or its key, puts the text into a field. */
function offerFill(text) {
  selected = canEdit && focused?.type === 'text' ? text : '';
  fillButton.hidden = !selected;
  if (selected) fillButton.replaceChildren(h('span', {}, `Put “${selected}” into ${focused.field.label}`), h('kbd', {}, 'Alt I'));
}

function fill() {
  if (!selected) return toast('Go to a field, and then select its value in the original.');
  const [control, text] = [focused, selected];
  draft.remember();
  control.field.set(text);
  control.focus();
  control.setSelectionRange(control.value.length, control.value.length);
  return check();
}

function step(direction) {
  const path = focused?.field.path;
  draft[direction]();
  replaced.clear();
  draw(path);
  return check();
}

function redo() {
  const undone = JSON.parse(sessionStorage.redo ?? 'null');
  if (draft.canRedo) return step('redo');
  return undone?.id === desk.dataset.id && undone.revision === state.revision ? actions[undone.verdict]() : toast('There is nothing to redo.');
}

function decideAs(verdict) {
  const typed = savesEdits(verdict) && [...form.querySelectorAll('.line')].find(line => line.value.trim());
  if (!typed) return decide(verdict, draft, state.revision);
  reveal(typed);
  return warn(`Nothing was saved: “${typed.value.trim()}” is typed but not added. Enter adds it; or else clear it.`);
}

const verdicts = Object.fromEntries(['approve', 'reject', 'postpone', 'reopen', 'confirm', 'decline'].map(verdict => [verdict, () => decideAs(verdict)]));
const actions = {
  ...verdicts,
  approve: () => desk.dataset.confirms === 'true' && !draft.changed ? verdicts.confirm() : verdicts.approve(),
  // To confirm with corrections of one's own is to propose those.
  confirm: () => draft.changed ? verdicts.approve() : verdicts.confirm(),
  undo: () => draft.canUndo ? step('undo') : undoDecision(lastDecision()?.id === desk.dataset.id),
  redo,
  fill,
  tick: () => tick(inHand()),
  harmless: () => acceptWording(inHand()),
  revises: () => answerLink(linkInQuestion(), 'revises'),
  separate: () => answerLink(linkInQuestion(), 'separate'),
  note: () => note.focus(),
  skip: () => document.getElementById('skip')?.click(),
  previous: () => document.getElementById('previous')?.click(),
  unfold() { document.getElementById('unfold').ariaPressed = form.classList.toggle('unfolded'); },
  zoomIn: () => original.zoom(1),
  zoomOut: () => original.zoom(-1),
  help: () => document.getElementById('help').showModal(),
};

// Every one of these needs Alt, so that text typed into the wrong place decides nothing.
const looking = { KeyJ: 'skip', KeyK: 'previous', KeyO: 'unfold', Equal: 'zoomIn', Minus: 'zoomOut' };
const deciding = {
  KeyA: 'approve', KeyR: 'reject', KeyP: 'postpone', KeyU: 'undo', KeyY: 'redo', KeyN: 'note', KeyH: 'harmless', KeyX: 'tick', KeyI: 'fill', Digit1: 'revises', Digit2: 'separate',
};

function actionFor(event) {
  const { target, key } = event;
  const inProse = target.matches('#note, #search, .line, .field.text > input');
  const fixable = [inHand(), ...assessment.checks.filter(f => f.outcome !== 'passed' && f.path === target.field?.path)].find(f => f && isFixable(f));
  if (event.ctrlKey || event.metaKey) return key === 'Enter' && canEdit && actions.approve;
  if (event.altKey) return actions[looking[event.code] ?? (canEdit && deciding[event.code])];
  if (key === 'Enter' && target.enter && target.value.trim()) return target.enter;
  if (key === 'Enter') return !target.matches('button, a, summary, #search') && (() => moveToDoubt(event.shiftKey ? -1 : 1));
  if (key === 'Escape') return () => target.blur();
  if (key === '=' && fixable && !target.matches('#note, #search, .line')) return () => fix(fixable);
  if (key === '=' && !inProse) return () => toast('There is no suggestion here. Enter goes to the next doubt.');
  return key === '?' && !inProse && actions.help;
}

document.addEventListener('keydown', event => {
  const action = !document.querySelector('dialog[open]') && !event.target.closest('#team') && actionFor(event);
  if (!action) return;
  event.preventDefault();
  // A key that is held down must not decide the next memo too.
  if (!event.repeat) action();
});
document.querySelectorAll('[data-action]').forEach(button => button.addEventListener('click', event => {
  // The focus must not rest on a decision, where a typed space would make it again.
  if (event.detail > 0) button.blur();
  actions[button.dataset.action]();
}));
note?.addEventListener('input', () => { draft.note = note.value; keep(); });
form.addEventListener('submit', event => event.preventDefault());
['focusin', 'pointerup'].forEach(type => form.addEventListener(type, event => {
  // A viewer's fields are disabled, and take no focus.
  const control = event.target.closest('.field')?.lastChild;
  if (!control || (type === 'pointerup' && canEdit)) return;
  const own = doubts().find(result => result.path === control.field.path);
  [focused, current] = [control, own ? keyOf(own) : null];
  offerFill('');
  original.highlight(state.evidence[control.field.readAt]);
  show();
}));
addEventListener('beforeunload', event => { if (!isKept && !decided) event.preventDefault(); });

async function restore(kept) {
  const clashes = draft.restore(kept);
  note.value = draft.note;
  if (clashes) warn(`Somebody else had changed ${plural(clashes, 'value')} that you changed too. Yours are shown; Alt+U goes back to theirs.`);
  else warn();
  draw();
  await check();
}

draw();
const kept = canEdit && draft.kept;
if (kept?.fits) await restore(kept);
if (kept?.fits && draft.changed && document.getElementById('toast').hidden) toast('Your edits are restored. Alt+U takes them back.');
if (openDoubts().length) moveToDoubt(1);
if (canEdit && desk.dataset.open === 'true') await holdClaim();
if (kept && !kept.fits) {
  warn('You had edits from before this memo was changed.', h('button', { onclick: () => restore(kept) }, 'Restore them'),
    h('button', { onclick: () => { draft.forget(); warn(); } }, 'Discard them'));
}
desk.classList.add('ready');
if (state.pdf) original.openPdf(state.pdf).catch(() => toast('The PDF cannot be drawn here, so its text is shown.'));
