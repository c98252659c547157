// The components around the controls: the masthead's, and those that show the view and its status.
(function () {
  "use strict";

  const { createElement: h, useState } = React;
  const live = () => window.tobaccoLive;
  const { iconButton, useHolds, useLive } = window.tobaccoParts;
  const { Tools, usePage } = window.tobaccoAids;

  function LanguageControl({ label, options, chosen }) {
    function choose(language) {
      const link = new URLSearchParams(live().state().view.link);
      link.set("lang", language);
      live().open(`?${link}`);
    }
    const button = ([lang, name]) =>
      h("button", { key: lang, lang, type: "button", "aria-label": name, "aria-pressed": lang === chosen, onClick: () => lang === chosen || choose(lang) }, h("span", null, name));
    return h("div", { id: "language", className: "buttons", role: "group", "aria-label": label }, options.map(button));
  }

  function CopyLink({ label, doneLabel, manualLabel }) {
    const [outcome, setOutcome] = useState(null);
    // The clipboard API is withheld from plain-HTTP addresses, which an internal URL often is.
    function copy() {
      const link = new URL(live().state().view.link, location.href).href;
      function fill(event) {
        event.clipboardData.setData("text/plain", link);
        event.preventDefault();
      }
      document.addEventListener("copy", fill);
      setOutcome(document.execCommand("copy") ? doneLabel : manualLabel);
      document.removeEventListener("copy", fill);
      setTimeout(() => setOutcome(null), 2500);
    }
    return h("button", { type: "button", className: "copy", "aria-live": "polite", onClick: copy }, outcome ?? label);
  }

  // The HTML comes from the server's templates, which escape every value.
  function Slot({ name, domId, html, live: politeness }) {
    const __html = useLive((state) => html ?? state.view?.slots[name] ?? "");
    const slot = h("div", { id: domId, className: `slot-${name}`, "aria-live": politeness, dangerouslySetInnerHTML: { __html } });
    return withTools(slot, __html);
  }

  // A table of boxes to type in is a form, not a result.
  function withTools(slot, html) {
    const holds = { drawing: html.includes("<svg"), sketch: html.includes('<svg class="chain flow"'), bars: html.includes('<table class="tornado'), table: html.includes("<table") && !html.includes("<td><input") };
    return h(React.Fragment, null, slot, (holds.drawing || holds.table) && h(Tools, holds));
  }

  // For slots defined elsewhere. While an answer is awaited the buttons stay, so that nothing moves.
  const tooled = (Bare) =>
    function TooledSlot(props) {
      const last = React.useRef("");
      last.current = useLive(({ view }) => view?.slots[props.name] ?? (view?.waiting ? last.current : ""));
      return withTools(h(Bare, props), last.current);
    };
  const [FormSlot, KeptSlot] = [window.tobacco.FormSlot, window.tobacco.KeptSlot].map(tooled);

  function Results({ children }) {
    const status = useLive(({ problems, current, view }) => {
      if (problems.length) return "invalid";
      if (!current) return "updating";
      return view.complete ? "ready" : "unfinished";
    });
    const faded = useLive((state) => state.slow || state.problems.length > 0);
    return h("div", { id: "results", "data-status": status, "data-faded": faded }, children);
  }

  function Status({ notices, damagedTitle, invalidTitle, offlineTitle, dismissLabel, updatingLabel }) {
    const problems = useLive((state) => state.problems);
    const offline = useLive((state) => state.offline);
    const slow = useLive((state) => state.slow);
    const damaged = useLive((state) => state.damaged);
    const [dismissed, dismiss] = useState(false);
    const banner = (id, title, lines, close) =>
      h(
        "div",
        { id, className: "banner", role: "alert" },
        h("strong", null, title),
        close && iconButton("close", dismissLabel, { onClick: close }),
        h("ul", null, lines.map((line, key) => h("li", { key }, line))),
      );
    return h(
      "div",
      { className: "banners" },
      slow && h("span", { className: "updating" }, updatingLabel),
      offline && banner("offline", offlineTitle, []),
      problems.length > 0 && banner("problems", invalidTitle, problems.map((problem) => problem.full)),
      damaged && !dismissed && banner("link-notices", damagedTitle, notices, () => dismiss(true)),
    );
  }

  let fullDrawings = 0;

  // Feeds the dcc.Graph inside it. If only the numbers of lines and dots change, it moves those itself, in far less time.
  function Chart({ name, children }) {
    const figure = useLive((state) => state.view?.charts[name]);
    const isDue = useLive(({ view }) => Boolean(view?.charts[name] || view?.waiting));
    const last = React.useRef({});
    React.useEffect(() => {
      if (!figure) return;
      const { frameOf, move } = window.tobaccoMoving;
      const frame = frameOf(figure);
      const plot = document.getElementById(name)?.querySelector(".js-plotly-plot");
      // Dash draws later, so a drawing still on its way would overwrite these newer numbers.
      if (frame === last.current.frame && plot?.layout?.meta === last.current.drawing && move(plot, figure.data)) return;
      last.current = { frame, drawing: ++fullDrawings };
      window.dash_clientside.set_props(name, { figure: { data: figure.data.map((trace) => ({ ...trace })), layout: { ...figure.layout, meta: fullDrawings } } });
    }, [figure]);
    return h(React.Fragment, null, children, isDue && h(Tools, { chart: name }));
  }

  function When({ when, among, children }) {
    return useHolds(when, among) ? h(React.Fragment, null, children) : null;
  }

  // Its children need a job's result. Until there is one they are left out, never shown out of date.
  function AfterJob({ children, label, cancelLabel, stoppedLabel, startLabel }) {
    const waiting = useLive((state) => Boolean(state.view?.job));
    const progress = useLive((state) => state.progress);
    const stopped = useLive((state) => waiting && live().isStopped() && (state.stopped.reason ?? stoppedLabel));
    if (!waiting) return h(React.Fragment, null, children);
    return h(
      "div",
      { id: "job", className: "card job" },
      h("p", { role: "status" }, stopped || label),
      !stopped && h("progress", { value: progress || undefined, "aria-label": label }),
      h("button", { type: "button", onClick: stopped ? live().startJob : live().stopJob }, stopped ? startLabel : cancelLabel),
    );
  }

  // Opens in place, unless the click asks for a new tab.
  function PageLink({ href, children, ...more }) {
    function follow(event) {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      if (!more["aria-current"]) live().open(href);
    }
    return h("a", { href, onClick: follow, ...more }, children);
  }

  function Navigation({ here, pages }) {
    useLive((state) => state.view?.link);
    const link = ([path, title]) =>
      h(PageLink, { key: path, href: live().linkTo(path), "aria-current": path === here ? "page" : undefined }, title);
    return h("nav", { "aria-label": usePage().say.pages }, pages.map(link));
  }

  Object.assign(window.tobacco, { AfterJob, Chart, CopyLink, FormSlot, KeptSlot, LanguageControl, Navigation, Results, Slot, Status, When });
})();
