// The terms being edited, with undo and redo. They are kept in the browser, so that a reload or a crash loses nothing.

export const step = key => String(key).replaceAll('~', '~0').replaceAll('/', '~1');

/** So many steps of undo outlast a reload; the browser's store is small. */
const stepsKept = 20;

/** Marks each object with the pointer that it was read at, so that its evidence stays with it when rows are added or removed. */
function tag(node, path) {
  if (node === null || typeof node !== 'object') return;
  Object.entries(node).forEach(([key, child]) => tag(child, `${path}/${step(key)}`));
  if (!Array.isArray(node)) node.readAt = path;
}

const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** One's own changes since `base`, on top of somebody else's. Where both changed a value, one's own wins and `clash` is called. */
function merge(base, mine, theirs, clash) {
  if (same(mine, base) || same(mine, theirs)) return theirs;
  if (same(theirs, base)) return mine;
  const all = [base, mine, theirs];
  if (all.every(node => Array.isArray(node) && node.length === base.length)) return mine.map((item, i) => merge(base[i], item, theirs[i], clash));
  if (all.every(node => node?.constructor === Object)) {
    return Object.fromEntries(Object.keys({ ...theirs, ...mine }).map(key => [key, merge(base[key], mine[key], theirs[key], clash)]));
  }
  clash();
  return mine;
}

export class Draft {
  #earlier = [];
  #later = [];
  #key;
  #base;

  /** The doubts that the analyst has ticked off. */
  ticked = [];
  note = '';
  /** Components that are typed and not yet added, by the pointer of their list. */
  lines = {};

  constructor({ terms, unknown, rulings }, key) {
    // A formula's weights are edited as rows, since their keys can change.
    for (const adjustment of terms.adjustments) {
      adjustment.weights = Object.entries(adjustment.pricing?.terms ?? {}).map(([symbol, weight]) => ({ symbol, weight }));
      adjustment.pricing = { cash: adjustment.pricing?.cash ?? null };
    }
    for (const notice of terms.notices) notice.offered = [...notice.roots];
    tag(terms, '');
    Object.assign(this, { terms, unknown, rulings });
    [this.#key, this.#base] = [key, this.#snapshot];
  }

  get #snapshot() { return JSON.stringify({ terms: this.terms, unknown: this.unknown, rulings: this.rulings }); }

  get changed() { return this.#snapshot !== this.#base; }

  get canUndo() { return this.#earlier.length > 0; }

  get canRedo() { return this.#later.length > 0; }

  /** Call before a change, to make it one step of undo. */
  remember() {
    this.#earlier.push(this.#snapshot);
    this.#later = [];
  }

  undo() { this.#move(this.#earlier, this.#later); }

  redo() { this.#move(this.#later, this.#earlier); }

  #move(from, to) {
    to.push(this.#snapshot);
    Object.assign(this, JSON.parse(from.pop()));
  }

  /** All that is needed to take the work up again, or null if there is none. */
  get saved() {
    if (!this.changed && !this.canRedo && !this.ticked.length && !this.note && !Object.values(this.lines).some(Boolean)) return null;
    const earlier = this.#earlier.length > stepsKept ? [this.#earlier[0], ...this.#earlier.slice(-stepsKept)] : this.#earlier;
    return JSON.stringify({ base: this.#base, now: this.#snapshot, earlier, later: this.#later.slice(-stepsKept), ticked: this.ticked, note: this.note, lines: this.lines });
  }

  /** Returns false if the browser has no room for it. */
  keep() {
    try {
      const { saved } = this;
      if (saved) localStorage.setItem(this.#key, saved);
      return true;
    } catch {
      return false;
    }
  }

  forget() { localStorage.removeItem(this.#key); }

  /** The draft that this browser kept, and whether it was made on the terms that the memo has now. */
  get kept() {
    const kept = JSON.parse(localStorage.getItem(this.#key));
    return kept && { ...kept, fits: kept.base === this.#base };
  }

  /** Returns how many of the draft's changes clash with those made to the memo since. */
  restore({ base, now, earlier, later, ticked, note, lines = {}, fits }) {
    let clashes = 0;
    const merged = merge(...[base, now, this.#base].map(json => JSON.parse(json)), () => { clashes++; });
    [this.#earlier, this.#later] = fits ? [earlier, later] : [[this.#snapshot], []];
    Object.assign(this, merged, { ticked, note, lines });
    return clashes;
  }

  toJSON() {
    const adjustments = this.terms.adjustments.map(({ weights, pricing, ...rest }) => ({
      ...rest,
      pricing: weights.length || pricing.cash !== null
        ? { terms: Object.fromEntries(weights.filter(w => w.symbol).map(w => [w.symbol, w.weight])), cash: pricing.cash ?? 0 }
        : null,
    }));
    return { terms: { ...this.terms, adjustments }, unknown: this.unknown, rulings: this.rulings };
  }
}
