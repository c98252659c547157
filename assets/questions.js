// The card of questions, and the places for answers that arrive after the rest of a view.
(function () {
  "use strict";

  const { createElement: h, useEffect, useRef } = React;
  const live = () => window.tobaccoLive;
  const { useLive } = window.tobaccoParts;

  function Questions({ name, closed, options }) {
    const chosen = useLive((state) => state.entries[name]);
    const answered = useLive((state) => state.view?.showing === chosen && !state.view.waiting);
    const group = useRef();
    const shown = useRef();
    const takeFocus = () => group.current.querySelector("[aria-expanded=true]")?.focus({ preventScroll: true });
    // Once for each question, when its answer has given the card its height.
    useEffect(() => {
      if (chosen === shown.current || (chosen !== closed && !answered)) return;
      shown.current = chosen;
      if (chosen === closed) return;
      // An example's button is gone once it has opened its question.
      if (document.activeElement === document.body) takeFocus();
      group.current.parentNode.scrollIntoView();
    }, [chosen, answered]);
    // Some of the card's buttons go once they have done their work. The keyboard's place must not go with them.
    const view = useLive((state) => state.view);
    const focused = useRef();
    useEffect(() => {
      const card = group.current.parentNode;
      const note = (event) => (focused.current = card.contains(event.target) ? event.target : null);
      document.addEventListener("focusin", note);
      return () => document.removeEventListener("focusin", note);
    }, []);
    useEffect(() => {
      if (focused.current && !focused.current.isConnected) takeFocus();
    }, [view]);
    const button = ([key, text]) =>
      h("button", { key, type: "button", "aria-expanded": key === chosen, onClick: () => live().change({ [name]: key === chosen ? closed : key }) }, text);
    return h("div", { className: "questions", ref: group }, options.map(button));
  }

  // What `pick` takes from the view or, while the same answer is being worked out again, what it last took.
  function useKept(pick) {
    const value = useLive((state) => state.view && pick(state.view));
    const showing = useLive((state) => state.view?.showing);
    const waiting = useLive((state) => state.view?.waiting);
    const kept = useRef({});
    if (!waiting || showing !== kept.current.showing) kept.current = { value, showing };
    return kept.current.value;
  }

  function KeptSlot({ name, domId, live: politeness }) {
    const __html = useKept((view) => view.slots[name]) ?? "";
    return h("div", { id: domId, className: `slot-${name}`, "aria-live": politeness, dangerouslySetInnerHTML: { __html } });
  }

  function KeptChart({ name, children }) {
    return useKept((view) => name in view.charts) ? h("div", { className: "kept-chart" }, children) : null;
  }

  function Awaited({ domId, label, children }) {
    const waiting = useLive((state) => Boolean(state.view?.waiting));
    const status = h("p", { className: "working", role: "status" }, waiting ? label : "");
    return h("div", { id: domId, className: "awaited", "data-waiting": waiting }, status, h("div", { className: "found" }, children));
  }

  Object.assign(window.tobacco, { Awaited, KeptChart, KeptSlot, Questions });
})();
