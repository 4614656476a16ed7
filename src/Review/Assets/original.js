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

  constructor(text, onSelect) {
    this.text = text;
    this.#pre.textContent = text;
    let pressed = null;
    this.#pane.addEventListener('mousedown', event => { pressed = event; });
    this.#pane.addEventListener('mouseup', event => {
      const selection = getSelection();
      if (selection.isCollapsed || !this.#pane.contains(selection.anchorNode)) return;
      const dragged = pressed?.target.closest('.words') && Math.hypot(event.x - pressed.x, event.y - pressed.y) > 3;
      const text = dragged ? wordsBetween(pressed, event) : selection.toString();
      if (dragged) selection.removeAllRanges();
      if (text.trim()) onSelect(text);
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
        const sharp = page.getViewport({ scale: viewport.scale * Math.max(2, devicePixelRatio) });
        Object.assign(canvas, { width: sharp.width, height: sharp.height });
        page.render({ canvas, viewport: sharp }).promise.then(() => sheet.classList.add('drawn'));
        new pdfjs.TextLayer({ textContentSource: page.streamTextContent(), container: words, viewport }).render();
      };
      this.#sheets.push(this.#pdf.appendChild(sheet));
      watcher.observe(sheet);
    }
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
    const mark = marked && h('mark', {}, this.text.slice(place.start, place.end));
    this.#pre.replaceChildren(...(mark ? [this.text.slice(0, place.start), mark, this.text.slice(place.end)] : [this.text]));
    const shown = onPdf ? (place?.boxes ?? []).map(box => this.#drawBox(box))[0] : mark;
    if (shown) shown.scrollIntoView({ block: 'center' });
  }

  #drawBox(box) {
    const sheet = this.#sheets[box.page - 1];
    const { scale, height } = sheet.viewport;
    const highlight = h('div', { className: 'highlight' });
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
