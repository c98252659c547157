// A chart as a picture that stands alone, under its title and population and over its notes and settings.
(function () {
  "use strict";

  const aids = window.tobaccoAids;
  const SVG = "http://www.w3.org/2000/svg";
  // Office reads only the first font of a list.
  const FONT = 'Arial, "Liberation Sans", sans-serif';
  const [INK, MUTED, NAVY] = ["#17212b", "#566370", "#12304a"];
  const MARGIN = 24;
  const CHART_WIDTH = 920;
  // Other programs set the same words a little wider.
  const FULLEST_LINE = 0.96;
  const PNG_SCALE = 2;
  const PAINT = ["fill", "fill-opacity", "stroke", "stroke-width", "stroke-dasharray", "stroke-linejoin", "opacity"];
  const TYPE = ["font-size", "font-weight", "text-anchor"];

  function make(tag, attributes, ...children) {
    const element = document.createElementNS(SVG, tag);
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    element.append(...children);
    return element;
  }

  const moved = (x, y, ...children) => make("g", { transform: `translate(${x},${y})` }, ...children);
  const text = (content, x, y, size, fill, weight = 400) => make("text", { x, y, fill, "font-size": size, "font-weight": weight }, content);

  function widthOf(content, size, weight = 400) {
    widthOf.canvas ??= document.createElement("canvas").getContext("2d");
    widthOf.canvas.font = `${weight} ${size}px ${FONT}`;
    return widthOf.canvas.measureText(content).width;
  }

  // A block is { node, height }, and blocks are stacked.
  function paragraph(content, width, size, fill, weight) {
    const lines = [];
    for (const word of content.split(" ")) {
      if (lines.length && widthOf(`${lines.at(-1)} ${word}`, size, weight) <= FULLEST_LINE * width) lines.push(`${lines.pop()} ${word}`);
      else lines.push(word);
    }
    const leading = Math.round(1.35 * size);
    return { node: make("g", {}, ...lines.map((line, at) => text(line, 0, size + at * leading, size, fill, weight))), height: lines.length * leading + 3 };
  }

  // A legend that stands outside the chart, if it names the chart's lines.
  function legend(element, figure, width) {
    const names = figure.layout.showlegend ? [] : figure.data.map((trace) => aids.plain(trace.name));
    const isOurs = (list) => [...list.children].some((entry) => names.includes(aids.textOf(entry.lastChild)));
    const list = aids.cardOf(element).querySelector("ul.legend") ?? [...document.querySelectorAll("#results ul.legend")].find(isOurs);
    if (!list) return [];
    let [x, y] = [0, 14];
    const entries = [...list.children].map((entry) => {
      const [mark, name] = [entry.firstElementChild, aids.textOf(entry.lastChild)];
      const indent = widthOf(aids.textOf(mark), 13) + 5;
      const length = indent + widthOf(name, 13);
      if (x && x + length > width) [x, y] = [0, y + 19];
      const node = moved(x, y, text(aids.textOf(mark), 0, 0, 13, mark.style.color), text(name, indent, 0, 13, INK));
      x += length + 18;
      return node;
    });
    return [{ node: make("g", {}, ...entries), height: y + 10 }];
  }

  // At one width whatever the screen, so that a tablet and a desktop give the same picture.
  async function chartBody(element, figure) {
    const [width, height] = [CHART_WIDTH, Math.max(440, figure.layout.height ?? Math.min(element.offsetHeight, 560))];
    const { data, layout } = structuredClone(figure);
    const address = await Plotly.toImage({ data, layout: { ...layout, font: { ...layout.font, family: FONT } } }, { format: "svg", width, height });
    const drawn = new DOMParser().parseFromString(decodeURIComponent(address.slice(address.indexOf(",") + 1)), "image/svg+xml");
    // LibreOffice ignores offsets in ems, and would write a label's lines on top of each other.
    for (const line of drawn.querySelectorAll("tspan.line[dy$=em]")) {
      const size = line.closest("text").getAttribute("style").match(/font-size: ([\d.]+)px/)[1];
      line.setAttribute("y", Number(line.getAttribute("y")) + size * parseFloat(line.getAttribute("dy")));
      line.removeAttribute("dy");
    }
    return { width, blocks: [...legend(element, figure, width), { node: make("g", {}, ...drawn.documentElement.childNodes), height }] };
  }

  // The page's style sheets do not travel with the picture, so each shape takes its own style along.
  function copyOfDrawing(drawing, corner) {
    const copy = drawing.cloneNode(true);
    const copies = copy.querySelectorAll("*");
    drawing.querySelectorAll("*").forEach((shape, at) => {
      const style = getComputedStyle(shape);
      for (const name of shape.matches("text, tspan") ? [...PAINT, ...TYPE] : PAINT) copies[at].setAttribute(name, style.getPropertyValue(name).replaceAll("px", ""));
    });
    const { a, d, e, f } = drawing.getScreenCTM();
    return make("g", { transform: `matrix(${[a, 0, 0, d, e - corner.x, f - corner.y]})` }, ...copy.childNodes);
  }

  // Line by line, where the browser has put it.
  function copyOfText(node, corner) {
    const style = getComputedStyle(node.parentElement);
    const size = parseFloat(style.fontSize);
    const lines = [];
    const range = document.createRange();
    for (const { 0: word, index } of node.data.matchAll(/[^ \n-]+-?|-/g)) {
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      const box = range.getClientRects()[0];
      if (box && lines.at(-1)?.box.bottom === box.bottom) lines.at(-1).end = index + word.length;
      else if (box) lines.push({ box, start: index, end: index + word.length });
    }
    return lines.map(({ box, start, end }) => text(node.data.slice(start, end), box.x - corner.x, box.y + box.height / 2 + 0.35 * size - corner.y, size, style.color, style.fontWeight));
  }

  function copyOf(node, corner) {
    if (node.nodeType === Node.TEXT_NODE) return copyOfText(node, corner);
    if (node.localName === "svg") return [copyOfDrawing(node, corner)];
    if (!(node instanceof Element) || node.matches("button") || !node.getClientRects().length) return [];
    const { x, y, width, height } = node.getBoundingClientRect();
    const patch = (fill, left, wide) => make("rect", { x: x + left - corner.x, y: y - corner.y, width: wide, height, fill });
    const [fill, rule] = [getComputedStyle(node).backgroundColor, getComputedStyle(node, "::after")];
    return [
      ...(fill === "rgba(0, 0, 0, 0)" ? [] : [patch(fill, 0, width)]),
      ...[...node.childNodes].flatMap((child) => copyOf(child, corner)),
      ...(parseFloat(rule.borderLeftWidth) ? [patch(rule.borderLeftColor, parseFloat(rule.left), 1)] : []),
    ];
  }

  // Panels, diagrams and bars are laid out by the browser: for a moment, at the picture's width and in its font.
  function slotBody(slot) {
    slot.style.cssText = `width: ${CHART_WIDTH}px; overflow: visible; font-family: ${FONT}`;
    const corner = slot.getBoundingClientRect();
    const body = { width: Math.max(CHART_WIDTH, slot.scrollWidth), blocks: [{ node: make("g", {}, ...copyOf(slot, corner)), height: corner.height }] };
    slot.removeAttribute("style");
    return body;
  }

  // `figure` is Plotly's, if the element is one of its charts.
  async function svgOf(element, figure, origin) {
    const { width, blocks } = figure ? await chartBody(element, figure) : slotBody(element);
    const gap = { node: "", height: 10 };
    const foot = [...origin.notes, origin.credit].map((note) => paragraph(note, width, 12, MUTED));
    let y = MARGIN;
    const stacked = [paragraph(origin.title, width, 20, NAVY, 700), paragraph(origin.context, width, 14, INK), gap, ...blocks, gap, ...foot].map(({ node, height }) => {
      y += height;
      return moved(MARGIN, y - height, node);
    });
    const size = { width: width + 2 * MARGIN, height: Math.ceil(y + MARGIN / 2) };
    const about = [make("title", {}, origin.title), make("desc", {}, origin.link), make("rect", { ...size, fill: "#fff" })];
    const picture = make("svg", { ...size, viewBox: `0 0 ${size.width} ${size.height}`, "font-family": FONT }, ...about, ...stacked);
    // XML has no way to hold control characters, which a user's name for something may have.
    const markup = new XMLSerializer().serializeToString(picture).replace(/[\0-\x08\v\f\x0e-\x1f]/g, "");
    return new Blob(['<?xml version="1.0" encoding="UTF-8"?>\n', markup], { type: "image/svg+xml" });
  }

  async function pngOf(svg) {
    const image = Object.assign(new Image(), { src: URL.createObjectURL(svg) });
    await image.decode();
    const canvas = Object.assign(document.createElement("canvas"), { width: PNG_SCALE * image.width, height: PNG_SCALE * image.height });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    URL.revokeObjectURL(image.src);
    return new Promise((done) => canvas.toBlob(done, "image/png"));
  }

  Object.assign(aids, { pngOf, svgOf });
})();
