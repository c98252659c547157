// A table on screen as CSV for Excel. Figures are read back from their text, so they are those on screen.
(function () {
  "use strict";

  const { fill, textOf } = window.tobaccoAids;
  const NO_FIGURE = /^[–—…]?$/;
  const CURRENCY = "[A-Z]{0,3}\\p{Sc}|[A-Z]{3}";
  const PARTS = ["value", "low", "high", "margin", "aside"];
  // In a range written on one scale, neither end is ever this many times the other.
  const MOST_LOPSIDED = 100;

  // "−€5.4 billion" gives { digits: "-5.4", power: 9, unit: "€" }. A user's "-5" has no true minus, and stays text.
  function quantity(text, { decimal, thousands, powers, of, between }) {
    const number = `\\d{1,3}(?:[${thousands}]\\d{3})+(?:[${decimal}]\\d+)?|\\d+(?:[${decimal}]\\d+)?`;
    const scale = Object.keys(powers).join("|");
    const unit = `%|×|${CURRENCY}|(?<=\\s)(?!${between}\\s)\\p{Ll}+(?:\\s10*[${thousands}]000)?`;
    const found = text.match(new RegExp(`^([+−]?)(?:(×|${CURRENCY})\\s?)?(${number})(?:\\s(${scale})(?:\\s${of}(?=\\s))?)?\\s?(${unit})?$`, "u"));
    if (!found) return null;
    const digits = (found[1] === "−" ? "-" : "") + found[3].replaceAll(thousands, "").replace(decimal, ".");
    return { digits, power: powers[found[4]] ?? 0, unit: found[2] ?? found[5] ?? "" };
  }

  const amount = ({ digits, power }) => Number(`${digits}e${power}`);

  // "0.74 to 1.2 million" has one scale and "740,000 to 1.2 million" two. What could be either stays text.
  function range(text, style) {
    const ends = text.split(` ${style.between} `).map((end) => quantity(end, style));
    if (ends.length !== 2 || ends.includes(null)) return null;
    const [low, high] = ends;
    if (high.power && !low.power && Number(low.digits) <= Number(high.digits)) {
      if (Math.abs(low.digits) > MOST_LOPSIDED * Math.abs(high.digits)) return null;
      low.power = high.power;
    }
    return { low: { ...low, unit: low.unit || high.unit }, high: { ...high, unit: high.unit || low.unit } };
  }

  // The figures in a cell by their part in it, or null if it is text.
  function figures(text, style) {
    const [, first, margin, bracketed] = text.match(/^(.*?)(?:\s±\s?(.+)|\s\((.+)\))?$/s);
    const value = quantity(first, style);
    if (!value) return margin || bracketed ? null : range(text, style);
    const like = (part) => ({ ...part, unit: part.unit || (value.unit === "%" ? "%" : "") });
    if (margin) return quantity(margin, style) && !value.power ? { value, margin: like(quantity(margin, style)) } : null;
    if (!bracketed) return { value };
    const ends = range(bracketed, style);
    if (ends) return value.power && !ends.high.power ? { value, aside: bracketed } : { value, low: like(ends.low), high: like(ends.high) };
    return { value, aside: quantity(bracketed, style) ?? bracketed };
  }

  function numberField(figure, { decimal }) {
    const digits = figure.power ? amount(figure).toLocaleString("en", { useGrouping: false, maximumFractionDigits: 6 }) : figure.digits;
    return digits.replace(".", decimal) + (figure.unit === "%" ? "%" : "");
  }

  // Excel would run "=…" as a formula, and take "10-14" for a date.
  function textField(text) {
    const kept = text.replace(/^(\d+)-(\d+)$/, "$1–$2").replace(/^(?=\s*[=+\-@])/, "'");
    return kept && `"${kept.replaceAll('"', '""')}"`;
  }

  // A row's name is a number only if it is nothing else: "+20%" may be what someone called a scenario.
  function readCell({ text, isName }, style) {
    if (NO_FIGURE.test(text)) return {};
    return (isName && !/^−?[\d.,]+$/.test(text) ? null : figures(text, style)) ?? { value: text };
  }

  // Beside "4.2%", the range "3.0 to 5.6" is in percent too. Left bare, Excel would hold it a hundred times larger.
  function markPercentRanges(columns) {
    let values = [];
    for (const column of columns) {
      if (column.some((cell) => cell.value?.digits)) values = column.map((cell) => cell.value);
      const ranges = column.map((cell, at) => ({ ...cell, around: values[at] })).filter((cell) => cell.low && !cell.value);
      const holding = ranges.filter(({ low, high, around }) => around?.digits && amount(low) <= amount(around) && amount(around) <= amount(high));
      if (holding.length > ranges.length / 2 && ranges.every(({ low, around }) => !low.unit && around?.unit === "%")) {
        for (const { low, high } of ranges) low.unit = high.unit = "%";
      }
    }
  }

  // One column on screen becomes one for each part of its cells, with the unit beside them or in their heading.
  function columnsOf(heading, read, { say, numbers }) {
    const unitOf = (cell) => PARTS.map((part) => cell[part]?.unit).find((unit) => unit !== undefined);
    const units = new Set(read.map(unitOf).filter((unit) => unit !== undefined));
    const named = [...units].filter((unit) => unit && unit !== "%");
    const column = named.length && units.size === 1 ? `${heading} (${named[0]})` : heading;
    const field = (part) => (typeof part === "object" ? numberField(part, numbers) : textField(part ?? ""));
    const parts = PARTS.filter((part) => read.some((cell) => part in cell));
    const columns = (parts.length || !heading ? parts : ["value"]).map((part) => [
      textField(part === "value" ? column : fill(say[part], { column }).trim()),
      ...read.map((cell) => field(cell[part])),
    ]);
    if (named.length && units.size > 1) columns.push([fill(say.unit, { column: heading }), ...read.map((cell) => unitOf(cell) ?? "")].map(textField));
    return columns;
  }

  function cellText(cell) {
    const copy = cell.cloneNode(true);
    copy.querySelectorAll("button, [aria-hidden=true]").forEach((mark) => mark.remove());
    copy.querySelectorAll("br, small").forEach((part) => part.before(" "));
    return textOf(copy);
  }

  // A heading stands over every column that it spans. Any other cell fills only its first.
  function cellsOf(row) {
    return [...row.cells].flatMap((cell) => {
      const read = { text: cellText(cell), isName: cell.localName === "th" };
      return Array.from({ length: cell.colSpan }, (_, at) => (at && row.parentNode.localName !== "thead" ? { text: "" } : read));
    });
  }

  function linesOf(table, page) {
    const { say } = page;
    const heads = [...(table.tHead?.rows ?? [])].map(cellsOf);
    const rows = [...table.rows].slice(heads.length).map(cellsOf);
    const unheaded = table.matches(".tornado") ? [say.input, say.lowerResult, "", say.higherResult] : [];
    const length = Math.max(...[...heads, ...rows].map((row) => row.length));
    const read = Array.from({ length }, (_, at) => rows.map((row) => readCell(row[at] ?? { text: "" }, page.numbers)));
    markPercentRanges(read);
    const headingAt = (at) => heads.map((row) => row[at]?.text).filter(Boolean).join(" · ") || (unheaded[at] ?? "");
    const columns = read.flatMap((column, at) => columnsOf(headingAt(at), column, page));
    return [[textField(textOf(table.caption))], ...(columns[0] ?? []).map((_, at) => columns.map((column) => column[at])), []];
  }

  // Excel splits at semicolons wherever the decimal mark is a comma, and needs the mark at the start to read UTF-8.
  function csvOf(tables, origin, page) {
    const said = (texts) => texts.map((text) => [textField(text)]);
    const lines = [...said([origin.title, origin.context]), ...tables.flatMap((table) => linesOf(table, page)), ...said([...origin.notes, origin.link, origin.credit])];
    const text = lines.map((line) => `${line.join(page.numbers.decimal === "," ? ";" : ",")}\r\n`).join("");
    return new Blob(["\ufeff", text], { type: "text/csv;charset=utf-8" });
  }

  Object.assign(window.tobaccoAids, { csvOf });
})();
