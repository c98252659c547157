// The row of buttons under every chart and table. Nothing is worked out until one is pressed.
(function () {
  "use strict";

  const { createElement: h, useLayoutEffect, useRef, useState } = React;
  const aids = window.tobaccoAids;
  const live = () => window.tobaccoLive;
  const { useLive } = window.tobaccoParts;
  const MOST_WAIT_MS = 20000;

  // A file asked for just after a change waits for the new figures and their ranges.
  async function caughtUp() {
    const isWaiting = ({ current, view, problems, offline }) => !offline && !problems.length && (!current || (!view.complete && !view.job));
    const until = performance.now() + MOST_WAIT_MS;
    do await new Promise((done) => setTimeout(done, 30));
    while (isWaiting(live().state()) && performance.now() < until);
    // The answer on screen is then of earlier settings than the file would state.
    if (live().state().view.waiting) throw new Error("The answer has not arrived.");
  }

  function fileName({ title, context }, ending) {
    const slug = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().match(/[\p{L}\d]+/gu)?.join("-").slice(0, 60).replace(/-$/, "");
    return `${[title, context.split(" · ")[0]].map(slug).filter(Boolean).join("-")}.${ending}`;
  }

  function table({ caption, header, rows }, key) {
    const row = ([name, ...cells], key) => h("tr", { key }, h("th", { scope: "row" }, name), cells.map((cell, key) => h("td", { key }, cell)));
    const head = h("thead", null, h("tr", null, header.map((name, key) => h("th", { key, scope: "col" }, name))));
    return h("table", { key }, caption && h("caption", null, caption), head, h("tbody", null, rows.map(row)));
  }

  // Follows the view for as long as it is open.
  function ChartTable({ chart, bar }) {
    const page = aids.usePage();
    const view = useLive((state) => state.view);
    const [tables, setTables] = useState([]);
    useLayoutEffect(() => {
      const figure = view.charts[chart];
      setTables(chart ? (figure ? aids.chartTables(figure, page) : []) : aids.drawingTables(bar.current.previousElementSibling, page));
    }, [view]);
    return h("div", { className: "chart-table" }, tables.map(table));
  }

  // For what stands just before it: a Plotly `chart`, or a slot with a `drawing`, a `table`, or a table of `bars`.
  // A `sketch` is a drawing with no figures to put in a table.
  function Tools({ chart, drawing, sketch, bars, table: isTable }) {
    const page = aids.usePage();
    const { say } = page;
    const bar = useRef();
    const [tabled, setTabled] = useState(false);
    const [failed, setFailed] = useState(false);

    async function download(format) {
      try {
        await caughtUp();
        const element = bar.current.previousElementSibling;
        const origin = aids.originOf(element, page, format === "CSV" ? null : element);
        const tables = [...(isTable ? element : bar.current.nextElementSibling)?.querySelectorAll("table") ?? []];
        const file = format === "CSV" ? aids.csvOf(tables, origin, page) : await aids.svgOf(element, live().state().view.charts[chart], origin);
        window.tobaccoRequests.save(format === "PNG" ? await aids.pngOf(file) : file, fileName(origin, format.toLowerCase()));
        setFailed(false);
      } catch (error) {
        console.error(error);
        setFailed(true);
      }
    }

    const button = (text, more) => h("button", { key: text, type: "button", ...more }, text);
    const formats = [...(chart || drawing || bars ? ["PNG", "SVG"] : []), ...(isTable || tabled ? ["CSV"] : [])];
    const row = h(
      "div",
      { className: "tools", role: "group", ref: bar },
      failed && h("span", { className: "problem", role: "alert" }, say.failed),
      button(say.terms, { "aria-haspopup": "dialog", onClick: ({ currentTarget }) => aids.explainCard(currentTarget) }),
      !isTable && !sketch && button(say.table, { "aria-expanded": tabled, onClick: () => setTabled(!tabled) }),
      formats.map((format) => {
        const label = aids.fill(say.download, { format });
        return button(format, { className: "download", title: label, "aria-label": label, onClick: () => download(format) });
      }),
    );
    return h(React.Fragment, null, row, tabled && !isTable && !sketch && h(ChartTable, { chart, bar }));
  }

  aids.Tools = React.memo(Tools);
})();
