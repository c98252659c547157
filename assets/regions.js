// The page's regions, and what a keyboard and a screen reader need of them.
(function () {
  "use strict";

  const { createElement: h, useEffect } = React;
  const aids = window.tobaccoAids;
  // Longer than the gap between two paints of a drag.
  const AT_REST_MS = 350;
  // A new page replaces every element. These controls ask for one, and get the focus back.
  const KEEP_FOCUS = { "#language": "#language [aria-pressed=true]", "#dataset": "#dataset" };

  let lastPath = null;
  let lastFocused = null;
  document.addEventListener("focusin", ({ target }) => (lastFocused = Object.keys(KEEP_FOCUS).find((control) => target.closest(control))));

  function restoreFocus() {
    const isAnotherPage = lastPath !== location.pathname;
    if (lastPath !== null) {
      const control = !isAnotherPage && lastFocused && document.querySelector(KEEP_FOCUS[lastFocused]);
      (control || document.getElementById("main"))?.focus({ preventScroll: true });
      if (isAnotherPage) scrollTo(0, 0);
    }
    lastPath = location.pathname;
  }

  function setAll(element, attributes) {
    for (const [name, value] of Object.entries(attributes)) value === null ? element.removeAttribute(name) : element.setAttribute(name, value);
  }

  // Names charts and their buttons after their cards, and lets the keyboard into whatever has to scroll.
  function nameRegions(page) {
    for (const graph of document.querySelectorAll(".dash-graph")) {
      setAll(graph, { role: "img", "aria-label": aids.fill(page.say.chart, { title: aids.titleOf(graph, page) }) });
    }
    for (const row of document.querySelectorAll(".tools")) setAll(row, { "aria-label": aids.titleOf(row.previousElementSibling, page) });
    for (const box of document.querySelectorAll(".main div:has(> table, > svg.chain), .main [class^=slot-]:has(table), .main [data-scrolls]")) {
      const scrolls = getComputedStyle(box).overflowX !== "visible" && (box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight);
      if (scrolls === box.hasAttribute("data-scrolls")) continue;
      const attributes = { "data-scrolls": "", tabindex: 0, role: "group", "aria-label": aids.titleOf(box, page) };
      setAll(box, scrolls ? attributes : Object.fromEntries(Object.keys(attributes).map((name) => [name, null])));
    }
  }

  // Does the work once nothing has changed for a moment, and so never during a drag.
  function useAtRest(work) {
    useEffect(() => {
      let timer;
      const root = document.documentElement;
      function rest() {
        work();
        root.toggleAttribute("data-at-rest", true);
      }
      function wait() {
        root.removeAttribute("data-at-rest");
        clearTimeout(timer);
        timer = setTimeout(rest, AT_REST_MS);
      }
      const changes = new MutationObserver(wait);
      changes.observe(document.getElementById("page"), { childList: true, subtree: true, attributeFilter: ["open"] });
      addEventListener("resize", wait);
      wait();
      return () => {
        clearTimeout(timer);
        changes.disconnect();
        removeEventListener("resize", wait);
      };
    }, []);
  }

  function Aids({ children, ...properties }) {
    const [page] = React.useState(properties);
    useEffect(restoreFocus, []);
    aids.usePrinting(page);
    useAtRest(() => {
      nameRegions(page);
      aids.markTerms(page);
    });
    return h(aids.Page.Provider, { value: page }, children, h(aids.Definitions));
  }

  // A change of the address's fragment would open the page afresh, so the links only move the focus.
  function SkipLinks() {
    const { say } = aids.usePage();
    function skip(event) {
      event.preventDefault();
      document.querySelector(event.currentTarget.hash).focus();
    }
    const link = (href, text) => h("a", { href, className: "skip", onClick: skip }, text);
    return h(React.Fragment, null, link("#main", say.toResults), link("#settings", say.toSettings));
  }

  const Sidebar = ({ children }) => h("aside", { id: "settings", className: "sidebar", tabIndex: -1, "aria-label": aids.usePage().say.settings }, children);

  function Main({ children }) {
    const { say, title } = aids.usePage();
    return h("main", { id: "main", className: "main", tabIndex: -1, "aria-label": `${title}: ${say.results}` }, children);
  }

  Object.assign(window.tobacco, { Aids, Main, Sidebar, SkipLinks });
})();
