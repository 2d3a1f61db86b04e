// Finds text that is too small, clipped or overlapping, on the page and on its canvases.
// A canvas does not know its text, so this records each call that paints, covers or copies some.
(() => {
  /** Boxes may share this many pixels, because of rounding. */
  const SLACK = 1;
  const textsOn = new WeakMap();
  const states = new WeakMap();
  const stateOf = (context) => {
    if (!states.has(context)) states.set(context, { clip: null, saved: [], path: null });
    return states.get(context);
  };

  const shared = (a, b) => ({
    left: Math.max(a.left, b.left),
    right: Math.min(a.right, b.right),
    top: Math.max(a.top, b.top),
    bottom: Math.min(a.bottom, b.bottom),
  });
  const hasArea = (box) => box.right - box.left > SLACK && box.bottom - box.top > SLACK;
  const holds = (outer, inner) =>
    inner.left >= outer.left - SLACK &&
    inner.right <= outer.right + SLACK &&
    inner.top >= outer.top - SLACK &&
    inner.bottom <= outer.bottom + SLACK;

  /** Returns a rectangle in the pixels of a canvas. */
  function transformed(context, x, y, width, height) {
    const a = context.getTransform().transformPoint({ x, y });
    const b = context.getTransform().transformPoint({ x: x + width, y: y + height });
    const [left, right] = [a.x, b.x].sort((p, q) => p - q);
    const [top, bottom] = [a.y, b.y].sort((p, q) => p - q);
    return { left, right, top, bottom };
  }

  function cover(context, box) {
    const isThick = Math.min(box.right - box.left, box.bottom - box.top) > 8;
    if (context.globalAlpha < 1 || !isThick) return;
    const left = (textsOn.get(context.canvas) ?? []).filter((text) => !holds(box, text.box));
    const marked = (text) => (hasArea(shared(box, text.box)) ? { ...text, isCut: true } : text);
    textsOn.set(context.canvas, left.map(marked));
  }

  const add = (canvas, texts) => textsOn.set(canvas, [...(textsOn.get(canvas) ?? []), ...texts]);

  function notePath(context, x, y, width, height) {
    stateOf(context).path = transformed(context, x, y, width, height);
  }

  const recorders = {
    clearRect: (context) => textsOn.delete(context.canvas),
    drawImage: (context, source) => add(context.canvas, textsOn.get(source) ?? []),
    save: (context) => stateOf(context).saved.push(stateOf(context).clip),
    restore: (context) => Object.assign(stateOf(context), { clip: stateOf(context).saved.pop() }),
    beginPath: (context) => Object.assign(stateOf(context), { path: null }),
    rect: notePath,
    roundRect: notePath,
    clip: (context) => Object.assign(stateOf(context), { clip: stateOf(context).path }),
    fill: (context, path) => !path && stateOf(context).path && cover(context, stateOf(context).path),
    fillRect: (context, ...rectangle) => cover(context, transformed(context, ...rectangle)),
    fillText(context, text, x, y, maxWidth = Infinity) {
      if (!text.trim()) return;
      const ink = context.measureText(text);
      // The browser squeezes a text that is wider than its limit, so its letters are smaller.
      const squeeze = Math.min(maxWidth / ink.width, 1);
      const box = transformed(
        context,
        x - squeeze * ink.actualBoundingBoxLeft,
        y - ink.actualBoundingBoxAscent,
        squeeze * (ink.actualBoundingBoxLeft + ink.actualBoundingBoxRight),
        ink.actualBoundingBoxAscent + ink.actualBoundingBoxDescent,
      );
      const { clip } = stateOf(context);
      if (clip && !hasArea(shared(clip, box))) return;
      const size = squeeze * Number(context.font.match(/([\d.]+)px/)[1]);
      const isCut = text.endsWith("…") || Boolean(clip && !holds(clip, box));
      add(context.canvas, [{ text, box, size, isCut }]);
    },
  };
  for (const [name, record] of Object.entries(recorders)) {
    const original = CanvasRenderingContext2D.prototype[name];
    CanvasRenderingContext2D.prototype[name] = function (...given) {
      record(this, ...given);
      return original.apply(this, given);
    };
  }

  const isVisible = (element) => element.checkVisibility({ visibilityProperty: true });

  /** Returns the part of the window in which an element's content can be seen without scrolling. */
  function windowOf(element) {
    let box = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
    for (let outer = element; outer !== document.body; outer = outer.parentElement) {
      if (getComputedStyle(outer).overflow !== "visible")
        box = shared(box, outer.getBoundingClientRect());
    }
    return box;
  }

  function paintedTexts(canvas) {
    const { left, top, width } = canvas.getBoundingClientRect();
    const scale = width / canvas.width;
    return (textsOn.get(canvas) ?? []).map(({ box, ...rest }) => ({
      ...rest,
      room: windowOf(canvas),
      box: {
        left: left + scale * box.left,
        right: left + scale * box.right,
        top: top + scale * box.top,
        bottom: top + scale * box.bottom,
      },
    }));
  }

  const ruler = document.createElement("canvas").getContext("2d");

  function writtenTexts(element) {
    const style = getComputedStyle(element);
    const size = Number.parseFloat(style.fontSize);
    if (element.matches("select")) {
      const text = element.selectedOptions[0]?.text ?? "";
      ruler.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
      const isCut = ruler.measureText(text).width + size > element.clientWidth;
      return [{ text, size, isCut, box: element.getBoundingClientRect(), room: windowOf(element) }];
    }
    // An icon's button keeps a text of size 0 for screen readers.
    const nodes = [...element.childNodes].filter((it) => size && it.nodeValue?.trim());
    return nodes.flatMap((node) => {
      const range = new Range();
      range.selectNode(node);
      return [...range.getClientRects()].map(({ left, right, top, bottom }) => {
        // A line's box is higher than its letters.
        const spare = (bottom - top - 0.8 * size) / 2;
        const box = { left, right, top: top + spare, bottom: bottom - spare };
        return { text: node.data, size, box, room: windowOf(element) };
      });
    });
  }

  /** Returns all the text on the screen, and a sentence for each of its faults. */
  window.readTexts = (leastSize) => {
    const texts = [...document.querySelectorAll("main *")]
      .filter(isVisible)
      .flatMap((it) => (it.matches("canvas") ? paintedTexts(it) : writtenTexts(it)));
    const faults = texts.flatMap(({ text, size, box, room, isCut }, at) => [
      ...(size < leastSize - 0.01 ? [`“${text}” has ${size.toFixed(1)} px.`] : []),
      ...(isCut || !holds(room, box) ? [`“${text}” is clipped.`] : []),
      ...texts
        .slice(0, at)
        .filter((other) => hasArea(shared(box, other.box)))
        .map((other) => `“${text}” overlaps “${other.text}”.`),
    ]);
    return { texts: texts.map(({ text }) => text), faults: [...new Set(faults)] };
  };
})();
