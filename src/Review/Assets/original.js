// Shows the original, as a PDF or as text, and highlights evidence in it.
import { h } from './page.js';

/** The PDF's text under a drag. The browser's own selection jumps to distant words as soon as the pointer leaves a line. */
function wordsBetween(from, to) {
  const spans = [...from.target.closest('.words').querySelectorAll('span')].filter(span => span.firstChild?.length);
  const place = (point, box) => point.y < box.top ? -1 : point.y > box.bottom ? 1 : Math.sign(point.x - box.x - box.width / 2);
  const range = new Range();
  return spans.map(span => span.textContent.split('').filter((_, i) => {
    range.setStart(span.firstChild, i);
    range.setEnd(span.firstChild, i + 1);
    const box = range.getBoundingClientRect();
    return place(from, box) !== place(to, box);
  }).join('')).join(' ');
}

export class Original {
  #pane = document.getElementById('original');
  #pdf = document.getElementById('pdf');
  #pre = document.getElementById('text');
  #sheets = [];
  #prefersText = false;
  #place = null;
  #zoom = 1;
  #evidence;

  /** `evidence` is a list of places with their pointers. `on.select(text)` hears of a selection, and `on.pick(path)` of a click on evidence. */
  constructor(text, evidence, on) {
    [this.text, this.#evidence] = [text, evidence];
    this.#drawText(null);
    let pressed = null;
    this.#pane.addEventListener('mousedown', event => { pressed = event; });
    this.#pane.addEventListener('mouseup', event => {
      const selection = getSelection();
      if (selection.isCollapsed || !this.#pane.contains(selection.anchorNode)) {
        const path = this.#pathAt(event);
        return path ? on.pick(path) : on.select('');
      }
      const dragged = pressed?.target.closest('.words') && Math.hypot(event.x - pressed.x, event.y - pressed.y) > 3;
      return on.select((dragged ? wordsBetween(pressed, event) : selection.toString()).trim());
    });
    document.getElementById('views').addEventListener('click', event => {
      this.#prefersText = event.target.dataset.view === 'text';
      this.#show(!this.#prefersText);
      if (this.#prefersText || this.#place?.boxes) this.highlight(this.#place);
    });
  }

  async openPdf(address) {
    const pdfjs = await import('./pdfjs/pdf.min.mjs');
    pdfjs.GlobalWorkerOptions.workerSrc = '/assets/pdfjs/pdf.worker.min.mjs';
    const file = await pdfjs.getDocument({ url: address, wasmUrl: '/assets/pdfjs/' }).promise;

    // Pages are drawn as they come into view: a memo may have hundreds.
    const watcher = new IntersectionObserver(entries => entries.filter(e => e.isIntersecting).forEach(({ target }) => {
      watcher.unobserve(target);
      target.draw();
    }), { root: this.#pane, rootMargin: '800px' });
    for (let number = 1; number <= file.numPages; number++) {
      const page = await file.getPage(number);
      const viewport = page.getViewport({ scale: (this.#pane.clientWidth - 44) / page.getViewport({ scale: 1 }).width });
      const [canvas, words] = [h('canvas'), h('div', { className: 'words' })];
      const sheet = h('div', { className: 'sheet', viewport }, canvas, words);
      Object.assign(sheet.style, { width: `${viewport.width}px`, height: `${viewport.height}px` });
      sheet.style.setProperty('--scale-factor', viewport.scale);
      sheet.draw = () => {
        const sharp = page.getViewport({ scale: viewport.scale * Math.max(3, devicePixelRatio) });
        Object.assign(canvas, { width: sharp.width, height: sharp.height });
        page.render({ canvas, viewport: sharp }).promise.then(() => sheet.classList.add('drawn'));
        new pdfjs.TextLayer({ textContentSource: page.streamTextContent(), container: words, viewport }).render();
      };
      this.#sheets.push(this.#pdf.appendChild(sheet));
      watcher.observe(sheet);
    }
    this.#evidence.forEach(({ path, boxes }) => boxes?.forEach(box => { this.#drawBox(box, 'evidence').dataset.evidence = path; }));
    document.getElementById('views').hidden = false;
    this.highlight(this.#place);
  }

  /** A place has `start` and `end` in the text, and perhaps `boxes`; one without boxes is shown in the text. */
  highlight(place) {
    this.#place = place;
    this.#pdf.querySelectorAll('.highlight').forEach(old => old.remove());
    const marked = place?.end > place?.start;
    const onPdf = this.#sheets.length > 0 && !this.#prefersText && (!marked || place.boxes?.length > 0);
    this.#show(onPdf);
    const mark = this.#drawText(marked ? place : null);
    const shown = onPdf ? (place?.boxes ?? []).map(box => this.#drawBox(box, 'highlight'))[0] : mark;
    if (shown) this.#bringIntoView(shown.getBoundingClientRect(), this.#pane.getBoundingClientRect());
  }

  zoom(steps) {
    this.#zoom = Math.min(3, Math.max(0.5, this.#zoom + steps / 4));
    [this.#pdf, this.#pre].forEach(view => { view.style.zoom = this.#zoom; });
    document.querySelector('#zoom output').textContent = `${this.#zoom * 100}%`;
  }

  /** Only the pane moves, and only if it must: on a phone the page would jump away from the field. */
  #bringIntoView(box, pane) {
    if (box.top < pane.top || box.bottom > pane.bottom) this.#pane.scrollBy(0, box.top - pane.top - pane.height / 2);
    if (box.left < pane.left || box.right > pane.right) this.#pane.scrollBy(box.left - pane.left - pane.width / 4, 0);
  }

  /** The smallest piece of evidence under the pointer. A PDF's boxes lie beneath its selectable words. */
  #pathAt({ x, y, target }) {
    const boxes = [...target.closest('.sheet')?.querySelectorAll('.evidence') ?? []].map(box => [box, box.getBoundingClientRect()]);
    const under = boxes.filter(([, r]) => x >= r.left - 2 && x <= r.right + 2 && y >= r.top - 2 && y <= r.bottom + 2).sort(([, a], [, b]) => a.width - b.width);
    return (under[0]?.[0] ?? target.closest('.evidence'))?.dataset.evidence;
  }

  /** Cuts the text wherever evidence or the marked place begins or ends, and returns the mark. */
  #drawText(place) {
    const pathAt = new Array(this.text.length);
    this.#evidence.toSorted((a, b) => (b.end - b.start) - (a.end - a.start)).forEach(({ path, start, end }) => pathAt.fill(path, start, end));
    const pieces = (from, to) => {
      const nodes = [];
      for (let start = from, end = from; start < to; start = end) {
        while (end < to && pathAt[end] === pathAt[start]) end++;
        const node = h('span', { className: pathAt[start] ? 'evidence' : '' }, this.text.slice(start, end));
        if (pathAt[start]) node.dataset.evidence = pathAt[start];
        nodes.push(node);
      }
      return nodes;
    };
    const mark = place && h('mark', {}, pieces(place.start, place.end));
    this.#pre.replaceChildren(...(mark ? [...pieces(0, place.start), mark, ...pieces(place.end, this.text.length)] : pieces(0, this.text.length)));
    return mark;
  }

  #drawBox(box, className) {
    const sheet = this.#sheets[box.page - 1];
    const { scale, height } = sheet.viewport;
    const highlight = h('div', { className });
    Object.assign(highlight.style, {
      left: `${box.x * scale}px`, top: `${height - (box.y + box.height) * scale}px`, width: `${box.width * scale}px`, height: `${box.height * scale}px`,
    });
    return sheet.appendChild(highlight);
  }

  #show(pdf) {
    [this.#pdf.hidden, this.#pre.hidden] = [!pdf, pdf];
    document.querySelectorAll('#views button').forEach(button => { button.ariaPressed = (button.dataset.view === 'pdf') === pdf; });
  }
}
