// Draws the editable form. Each input gets a `field`: its pointer now, the pointer that it was read at, and a setter.
import { step } from './draft.js';
import * as fields from './fields.js';
import { canEdit, h } from './page.js';

/** `on.edit()` is called after a value changes, `on.reshape(path)` after rows do, with the place to focus, `on.typing()` as a component is typed, and `on.line` with it. `on.text` is the memo's. */
export function drawForm(form, draft, on) {
  function input(owner, [key, label, type, width], path, readAt) {
    const choices = Array.isArray(type) ? type : null;
    const control = choices ? h('select', {}, choices.map(choice => h('option', { value: choice }, fields.words(choice))))
      : h('input', { type: type === 'flag' ? 'checkbox' : 'text', spellcheck: false });
    const show = () => Object.assign(control, type === 'flag' ? { checked: !!owner[key] } : { value: owner[key] ?? '' });
    const typed = () => type === 'flag' ? control.checked : fields.toValue(type, control.value);
    let remembered = false;
    control.field = {
      label, type, readAt,
      get path() { return typeof path === 'function' ? path() : path; },
      get value() { return owner[key] ?? null; },
      set(text) {
        owner[key] = type === 'flag' ? text === 'true' : fields.toValue(type, text);
        show();
      },
    };
    control.disabled = !canEdit;
    control.dataset.path = control.field.path;
    control.addEventListener('focus', () => { remembered = false; });
    control.addEventListener('change', show);
    control.addEventListener('input', () => {
      if (!remembered) draft.remember();
      remembered = true;
      owner[key] = typed();
      if (key !== 'kind') return on.edit();
      const kept = fields.deliverable(owner).map(([name]) => name);
      Object.keys(owner).filter(name => !kept.includes(name)).forEach(name => delete owner[name]);
      if (owner.kind === 'cash') owner.currency = 'USD';
      return on.reshape(path);
    });
    show();
    // What the memo left empty folds away, but not in a row that the analyst has added.
    const isVacant = readAt !== null && key !== 'until' && [null, false].includes(control.field.value);
    return h('label', { className: `field ${choices ? '' : type} ${width ?? ''} ${isVacant ? 'vacant' : ''}` }, h('span', {}, label), h('output', { ariaLive: 'off' }), control);
  }

  const inputs = (owner, list, path) => h('div', { className: 'fields' },
    list.map(field => input(owner, field, `${path}/${field[0]}`, owner.readAt === undefined ? null : `${owner.readAt}/${field[0]}`)));

  function button(text, name, change, focus) {
    const onclick = () => { draft.remember(); change(); on.reshape(focus()); };
    return canEdit && h('button', { type: 'button', ariaLabel: name, title: name, onclick }, text);
  }

  function list(title, noun, items, path, blank, draw) {
    const rows = items.map((item, i) => h('div', { className: 'item' }, draw(item, `${path}/${i}`, i), button('×', `Remove ${noun} ${i + 1}`, () => items.splice(i, 1), () => path)));
    const group = h('section', { className: `group ${path.endsWith('terms') ? 'terms-list' : path.split('/').pop()} ${items.length ? '' : 'vacant'}` },
      h('header', {}, title, button('+ Add', `Add ${noun}`, () => items.push(structuredClone(blank)), () => `${path}/${items.length - 1}`)), h('div', {}, rows));
    group.dataset.path = path;
    return group;
  }

  const table = (title, noun, items, path, blank, row) => list(title, noun, items, path, blank, (item, at) => inputs(item, row, at));
  const values = (title, noun, items, path, blank, type) =>
    list(title, noun, items, path, blank, (_, at, i) => h('div', { className: 'fields' }, input(items, [i, fields.words(noun), type], at, at)));

  function components(title, noun, items, path, prefill) {
    const group = list(title, noun, items, path, { kind: 'security', securityType: 'common', delayed: false }, (item, at) => inputs(item, fields.deliverable(item), at));
    const line = h('input', { className: 'line', spellcheck: false, ariaLabel: `Type a line of the ${noun}`, placeholder: 'Type a line as the memo prints it, and press Enter' });
    Object.assign(line, { prefill, value: draft.lines[path] ?? '', enter: () => on.line(line.value, items, path) });
    line.addEventListener('input', () => { draft.lines[path] = line.value; on.typing(); });
    line.dataset.line = path;
    if (canEdit) group.append(line);
    if (line.value) group.classList.remove('vacant');
    return group;
  }

  /** Each root beside the line of the memo that names it. One that is unticked stays in sight, so that it can be ticked again. */
  function noticeRoots(notice, path) {
    const offered = notice.offered ?? notice.roots;
    const lines = on.text.split('\n');
    const change = roots => { draft.remember(); notice.roots = roots; };
    const rows = offered.map(root => h('label', {},
      h('input', {
        type: 'checkbox', checked: notice.roots.includes(root), disabled: !canEdit, ariaLabel: root,
        onchange: ({ target }) => { change(offered.filter(other => other === root ? target.checked : notice.roots.includes(other))); on.edit(); },
      }),
      h('b', { className: 'mono' }, root),
      h('span', { className: 'muted' }, lines.findLast(line => line.split(/[^A-Z0-9]+/).includes(root)) ?? 'Not in the memo’s text')));
    const line = h('input', { className: 'line', spellcheck: false, ariaLabel: 'Add roots', placeholder: 'Type more roots, and press Enter' });
    line.enter = () => {
      change([...new Set([...notice.roots, ...line.value.toUpperCase().split(/[\s,;/]+/).filter(Boolean)])]);
      notice.offered = [...new Set([...offered, ...notice.roots])];
      on.reshape(path);
    };
    const group = h('section', { className: 'group ticks' },
      h('header', {}, 'Roots', button('Untick all', 'Untick all roots', () => { notice.roots = []; }, () => path)), rows, canEdit && line);
    group.dataset.path = path;
    return group;
  }

  /** The likeliest first line of a deliverable. It is no value until the analyst enters it. */
  function likelyLine({ symbols: [first] }) {
    const { event, ratio, issuer, cashPerShare } = draft.terms;
    const times100 = number => Number((number * 100).toFixed(6));
    const ticker = first?.old?.match(/[A-Z]+/)?.[0];
    if (event === 'cashSettlement') return cashPerShare ? `$${times100(cashPerShare)} cash` : '';
    const quantity = event === 'reverseSplit' && ratio ? Math.floor(times100(ratio)) : 100;
    return ticker && event !== 'merger' ? `${quantity} ${issuer ?? ticker} (${ticker}) Common Shares ` : '';
  }

  function formula(a, path) {
    const pointer = (base, row) => `${base}/pricing/terms/${step(row.symbol ?? '')}`;
    const group = list('Pricing formula', 'formula term', a.weights, `${path}/pricing/terms`, {}, (row, at) => h('div', { className: 'fields' },
      input(row, fields.weight[0], `${at}/symbol`, null), input(row, fields.weight[1], () => pointer(path, row), row.readAt && pointer(a.readAt, row))));
    if (a.weights.length || a.pricing.cash !== null) group.lastChild.append(inputs(a.pricing, [['cash', 'Cash', 'number']], `${path}/pricing`));
    return group;
  }

  const { terms } = draft;
  const blank = { product: 'option', symbols: [{}], deliverables: [], strikes: [], series: [], weights: [], pricing: { cash: null } };
  const adjustments = terms.adjustments.map((a, i) => {
    const path = `/adjustments/${i}`;
    const section = h('section', { className: 'group adjustment' },
      h('header', {}, `Adjustment ${i + 1}`, button('Remove', `Remove adjustment ${i + 1}`, () => terms.adjustments.splice(i, 1), () => '/adjustments')),
      inputs(a, fields.adjustment, path),
      table('Roots', 'root', a.symbols, `${path}/symbols`, {}, fields.symbol),
      components('Deliverable', 'deliverable', a.deliverables, `${path}/deliverables`, () => likelyLine(a)),
      formula(a, path),
      table('Strike table', 'strike', a.strikes, `${path}/strikes`, {}, fields.strike),
      table('Only these series', 'series', a.series, `${path}/series`, { right: 'call' }, fields.series));
    section.dataset.path = path;
    return section;
  });
  const all = h('section', { className: 'group' },
    h('header', {}, 'Adjustments', button('+ Add', 'Add adjustment', () => terms.adjustments.push(structuredClone(blank)), () => `/adjustments/${terms.adjustments.length - 1}`)), adjustments);
  all.dataset.path = '/adjustments';
  form.replaceChildren(
    inputs(terms, fields.memo, ''), all,
    list('Notices', 'notice', terms.notices, '/notices', { kind: 'halt', roots: [] }, (notice, at) =>
      h('div', {}, inputs(notice, fields.notice, at), noticeRoots(notice, `${at}/roots`))),
    h('section', { className: 'group' }, h('header', {}, 'The event'), inputs(terms, fields.story, '')),
    components('Old deliverable', 'old deliverable', terms.priorDeliverables, '/priorDeliverables'),
    values('Memos cited', 'reference', terms.references, '/references', '', 'number'),
    values('Other events', 'event', terms.otherEvents, '/otherEvents', 'other', fields.events));
}
