// The printed brief: a heading, charts redrawn for the sheet, and the settings. All are made when printing starts.
(function () {
  "use strict";

  const { createElement: h } = React;
  const aids = window.tobaccoAids;
  // A little wider than the sheet, so that a chart's type comes out at the size of the notes.
  const [WIDTH, HEIGHT, HALF_HEIGHT] = [820, 360, 300];

  function element(tag, className, ...children) {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...children);
    return made;
  }

  // The chart on screen has the screen's width, and Plotly hears of the sheet's too late.
  function copyForPaper(graph) {
    const figure = window.tobaccoLive.state().view.charts[graph.id];
    if (!figure || !window.Plotly) return;
    const { data, layout } = structuredClone(figure);
    const [width, height] = graph.closest(".pair") ? [WIDTH / 2, HALF_HEIGHT] : [WIDTH, layout.height ?? HEIGHT];
    const scratch = document.body.appendChild(element("div", ""));
    // It draws at once, though it only says so later, when the sheet has already been laid out.
    Plotly.newPlot(scratch, data, { ...layout, width, height, autosize: false }, { staticPlot: true }).then(Plotly.purge);
    const drawn = new DOMParser().parseFromString(Plotly.Snapshot.toSVG(scratch), "image/svg+xml").documentElement;
    drawn.setAttribute("viewBox", `0 0 ${width} ${height}`);
    scratch.remove();
    graph.before(element("div", "brief paper-chart", drawn));
  }

  function settingsList(page) {
    const settings = aids.settingsOf(page);
    const line = ({ section, label, value, changed }) =>
      element("div", changed ? "changed" : "", element("dt", "", label.replace(`${section} › `, "")), element("dd", "", value));
    const group = (title) => element("div", "group", title && element("h3", "", title), element("dl", "", ...settings.filter(({ section }) => section === title).map(line)));
    const groups = [...new Set(settings.map(({ section }) => section))].map(group);
    const notes = [page.say.bold, aids.linkOf(page)].map((note) => element("p", "note", note));
    return element("section", "brief all-settings", element("h2", "", page.say.allSettings), element("div", "groups", ...groups), ...notes);
  }

  function clear() {
    document.querySelectorAll(".brief").forEach((part) => part.remove());
  }

  function prepare(page) {
    clear();
    const main = document.querySelector(".main");
    const heading = element("div", "brief letterhead", element("strong", "", `${page.product} · ${page.title}`), element("span", "", aids.today(page)));
    main.prepend(heading, element("p", "brief note changes", aids.changesOf(page)));
    main.append(settingsList(page));
    main.querySelectorAll(".dash-graph").forEach(copyForPaper);
    // At the foot of every sheet, so that none says less than the first about whose figures these are.
    document.documentElement.style.setProperty("--running-foot", JSON.stringify(aids.contextOf(page)));
  }

  function usePrinting(page) {
    React.useEffect(() => {
      const listening = new AbortController();
      addEventListener("beforeprint", () => prepare(page), { signal: listening.signal });
      addEventListener("afterprint", clear, { signal: listening.signal });
      return () => listening.abort();
    }, []);
  }

  function PrintButton() {
    const label = aids.usePage().say.print;
    const printer = h("svg", { viewBox: "0 0 20 20", "aria-hidden": true }, h("path", { d: "M5.5 7.5v-5h9v5M5.5 14.5h-3v-7h15v7h-3M5.5 11.5h9v6h-9z" }));
    return h("button", { type: "button", className: "print", title: label, "aria-label": label, onClick: () => print() }, printer);
  }

  Object.assign(aids, { usePrinting });
  Object.assign(window.tobacco, { PrintButton });
})();
