// The terms being edited, with their undo stack.

export const step = key => String(key).replaceAll('~', '~0').replaceAll('/', '~1');

/** Marks each object with the pointer that it was read at, so that its evidence stays with it when rows are added or removed. */
function tag(node, path) {
  if (node === null || typeof node !== 'object') return;
  Object.entries(node).forEach(([key, child]) => tag(child, `${path}/${step(key)}`));
  if (!Array.isArray(node)) node.readAt = path;
}

export class Draft {
  #earlier = [];

  constructor(terms, unknown) {
    // A formula's weights are edited as rows, since their keys can change.
    for (const adjustment of terms.adjustments) {
      adjustment.weights = Object.entries(adjustment.pricing?.terms ?? {}).map(([symbol, weight]) => ({ symbol, weight }));
      adjustment.pricing = { cash: adjustment.pricing?.cash ?? null };
    }
    tag(terms, '');
    Object.assign(this, { terms, unknown });
  }

  get changed() { return this.#earlier.length > 0; }

  /** Call before a change, to make it one step of undo. */
  remember() { this.#earlier.push(structuredClone({ terms: this.terms, unknown: this.unknown })); }

  undo() { Object.assign(this, this.#earlier.pop()); }

  toJSON() {
    const adjustments = this.terms.adjustments.map(({ weights, pricing, ...rest }) => ({
      ...rest,
      pricing: weights.length || pricing.cash !== null
        ? { terms: Object.fromEntries(weights.filter(w => w.symbol).map(w => [w.symbol, w.weight])), cash: pricing.cash ?? 0 }
        : null,
    }));
    return { terms: { ...this.terms, adjustments }, unknown: this.unknown };
  }
}
