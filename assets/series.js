// The figures of a chart as tables: [{ caption, header, rows }], all in text.
(function () {
  "use strict";

  const { textOf } = window.tobaccoAids;
  const NO_FIGURE = "–";
  const DIGITS = 4;

  // Plotly's texts may hold tags and entities.
  const plain = (text) => textOf(new DOMParser().parseFromString(String(text ?? "").replaceAll("<br>", " "), "text/html").body);
  const axisOf = (layout, trace, letter) => layout[`${letter}axis${(trace[`${letter}axis`] ?? "").slice(1)}`] ?? {};
  const titleOf = (axis) => plain(axis?.title?.text);
  const parted = (text) => text.match(/^(.*): (.*)$/)?.slice(1) ?? [text, NO_FIGURE];
  const isYear = (value) => /^(18|19|20|21)\d\d$/.test(value);

  // As the axis writes a value when it is pointed at.
  function writer(axis, { numbers }, areYears = false) {
    const [, places, kind] = axis.hoverformat?.match(/\.(\d+)~?([fr%])/) ?? [null, DIGITS, "r"];
    const digits = kind === "r" ? { maximumSignificantDigits: places } : { minimumFractionDigits: places, maximumFractionDigits: places };
    const format = new Intl.NumberFormat(numbers.language, { ...digits, style: kind === "%" ? "percent" : "decimal", useGrouping: "always", signDisplay: "negative" });
    return (value) => {
      if (value === null || value === undefined) return NO_FIGURE;
      if (typeof value !== "number" || areYears) return plain(value);
      return format.format(value).replace("-", "−") + (axis.ticksuffix ?? "");
    };
  }

  function rgb(colour = "") {
    const parts = /^#\w{6}/.test(colour) ? colour.match(/\w\w/g).map((pair) => parseInt(pair, 16)) : (colour.match(/[\d.]+/g) ?? []);
    return parts.slice(0, 3).join();
  }

  // Shaded bands, each with its two edges at every position. One belongs to the last line of its colour, or else to the next.
  function bandsOf(traces, series) {
    const lines = series.filter((trace) => trace.mode?.includes("lines"));
    return traces.flatMap((trace, at) => {
      const outline = { toself: [trace], tonexty: [traces[at - 1], trace] }[trace.fill] ?? [];
      const edges = new Map();
      for (const { x, y } of outline) x.forEach((position, index) => edges.set(position, [...(edges.get(position) ?? []), y[index]]));
      const owner = lines.findLast(({ line }) => rgb(line?.color) === rgb(trace.fillcolor)) ?? lines.find((line) => traces.indexOf(line) > at);
      return [...edges.values()].some((ends) => ends.length > 1) ? [{ owner, name: plain(trace.name), edges }] : [];
    });
  }

  function errorBars({ x, y, error_y: { array, arrayminus = array } }) {
    return { edges: new Map(x.map((position, at) => [position, [y[at] - arrayminus[at], y[at] + array[at]]])) };
  }

  // One row for each position along the chart, and one column for each line.
  function byPosition(series, all, layout, page) {
    const { say, numbers } = page;
    const [along, up] = series[0].orientation === "h" ? ["y", "x"] : ["x", "y"];
    const [across, values] = [along, up].map((letter) => axisOf(layout, series[0], letter));
    const positions = [...new Set(series.flatMap((trace) => trace[along]))];
    if (positions.every((position) => typeof position === "number")) positions.sort((a, b) => a - b);
    const areYears = positions.every(isYear);
    const write = writer(values, page);
    const bands = bandsOf(all, series);
    const span = (ends) => (ends?.every(Number.isFinite) ? `${write(Math.min(...ends))} ${numbers.between} ${write(Math.max(...ends))}` : NO_FIGURE);
    // A bar may start away from zero, and its label says more than its length.
    const figureAt = (trace, at) => (trace.type === "bar" && plain(trace.text?.[at])) || write(trace.base && at >= 0 ? trace.base + trace[up][at] : trace[up][at]);
    const columns = series.flatMap((trace) => {
      const name = plain(trace.name) || titleOf(values) || say.value;
      const ranges = trace.error_y?.array ? [errorBars(trace)] : bands.filter(({ owner }) => owner === trace);
      return [
        [name, ...positions.map((position) => figureAt(trace, trace[along].indexOf(position)))],
        ...ranges.map((band) => [`${name}: ${band.name || say.range}`, ...positions.map((position) => span(band.edges.get(position)))]),
      ];
    });
    // Positions keep enough digits to be told apart.
    const place = writer({ ticksuffix: across.ticksuffix, hoverformat: positions.every(Number.isInteger) ? ".0f" : undefined }, page, areYears);
    const first = [titleOf(across) || (areYears ? say.year : say.name), ...positions.map((position) => plain(across.ticktext?.[across.tickvals.indexOf(position)]) || place(position))];
    const [header, ...rows] = first.map((name, at) => [name, ...columns.map((column) => column[at])]);
    return { unit: titleOf(values), header, rows };
  }

  function byPoint(series, layout, page) {
    const [across, up] = ["x", "y"].map((letter) => axisOf(layout, series[0], letter));
    const rows = series.map(({ name, x, y }) => [plain(name), writer(across, page)(x[0]), writer(up, page)(y[0])]);
    return { header: [page.say.name, titleOf(across), titleOf(up)], rows };
  }

  // Points that word their own figures, as "where: what", may be drawn on another scale or set aside for legibility.
  function byStatement(series, all, layout, { say }) {
    const statements = ({ x, y, z, text }) => {
      const points = z ? z.flatMap((row, up) => row.map((value, at) => [x[at], value, text[up][at]])) : x.map((position, at) => [position, y[at], text[at]]);
      return points.filter(([, value]) => value !== null).map(([position, , stated]) => [position, ...parted(plain(stated))]);
    };
    const columns = series.map(statements);
    const places = [...new Set(columns.flat().sort(([a], [b]) => a - b).map(([, place]) => place))];
    const up = series[0].z ? "" : titleOf(axisOf(layout, series[0], "y"));
    const across = series[0].z ? say.group : titleOf(axisOf(layout, series[0], "x")) || (series[0].x.every((x) => isYear(Math.floor(x))) ? say.year : say.name);
    // An unnamed line continues the named one of its colour.
    const nameOf = (trace) => plain(trace.name || all.find(({ name, line }) => name && line && line.color === trace.line?.color)?.name) || say.value;
    const figures = columns.map((column) => new Map(column.map(([, place, figure]) => [place, figure])));
    return { unit: up, header: [across, ...series.map(nameOf)], rows: places.map((place) => [place, ...figures.map((column) => column.get(place) ?? NO_FIGURE)]) };
  }

  function byCell(map, layout, page) {
    const [across, up] = ["x", "y"].map((letter) => titleOf(axisOf(layout, map, letter)));
    const rows = map.z.map((row, at) => [plain(map.y[at]), ...row.map(writer({}, page))]);
    return { unit: titleOf(map.colorbar), header: [[up, across].filter(Boolean).join(" / ") || page.say.name, ...map.x.map(plain)], rows };
  }

  function tableOf(series, all, layout, page) {
    if (series.every((trace) => trace.hoverinfo === "text")) return byStatement(series, all, layout, page);
    if (series[0].z) return byCell(series[0], layout, page);
    if (series.every((trace) => trace.mode === "markers" && trace.x.length === 1)) return byPoint(series, layout, page);
    return byPosition(series, all, layout, page);
  }

  // A plot's own heading is the annotation at its top left corner.
  function headingOf(trace, layout) {
    const [[left], [, top]] = ["x", "y"].map((letter) => axisOf(layout, trace, letter).domain ?? [0, 1]);
    return plain(layout.annotations?.find(({ xref, x, y }) => xref === "paper" && x === left && y === top)?.text);
  }

  // What cannot be pointed at, such as a label or a guide line, is not a series.
  function chartTables({ data, layout }, page) {
    const plotOf = (trace) => `${trace.xaxis ?? "x"}${trace.yaxis ?? "y"}`;
    return [...new Set(data.map(plotOf))].flatMap((plot) => {
      const all = data.filter((trace) => plotOf(trace) === plot);
      const series = all.filter((trace) => (trace.hoverinfo !== "skip" || trace.type === "bar") && trace.fill !== "toself" && trace.x?.length);
      if (!series.length) return [];
      const { unit, ...table } = tableOf(series, all, layout, page);
      return [{ caption: [titleOf(layout), headingOf(series[0], layout), unit].filter(Boolean).join(" · "), ...table }];
    });
  }

  // A drawing holds no numbers, so its table has what it states: each panel's last figures, or each part's title.
  function drawingTables(slot, { say }) {
    const panels = [...slot.querySelectorAll("figure:has(.end)")];
    if (panels.length) {
      const ends = (panel) => [...panel.querySelectorAll(".end")];
      const header = [say.group, ...ends(panels[0]).map((end) => (end.matches(".baseline") ? say.baseline : (end.dataset.name ?? say.scenario)))];
      const rows = panels.map((panel) => [panel.querySelector("figcaption"), ...ends(panel)].map(textOf));
      return [{ caption: `${say.year} ${textOf([...panels[0].querySelectorAll(".tick")].at(-1))}`, header, rows }];
    }
    const titles = [...slot.querySelectorAll("svg title")].map(textOf);
    const stated = titles.length ? titles : [...slot.querySelectorAll("svg")].map((drawing) => drawing.getAttribute("aria-label") ?? "");
    return [{ caption: "", header: [say.name, say.value], rows: stated.map(parted) }];
  }

  Object.assign(window.tobaccoAids, { chartTables, drawingTables, plain });
})();
