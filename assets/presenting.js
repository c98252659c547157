// The presentation mode. The slide is an entry like any other, so a link can open on it.
(function () {
  "use strict";

  const { createElement: h, useEffect, useRef } = React;
  const live = () => window.tobaccoLive;
  const { iconButton, useLive } = window.tobaccoParts;

  // Remote controls send Page Up and Page Down, so those turn the slide even from a slider.
  const ALWAYS = { PageDown: 1, PageUp: -1 };
  const OUTSIDE_INPUTS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1, Home: -Infinity, End: Infinity };
  let returning = false;

  function Present({ name, first, label }) {
    const button = useRef();
    useEffect(() => {
      if (returning) button.current.focus();
      returning = false;
    }, []);
    function start() {
      if (live().state().problems.length) return;
      // Where the browser refuses, the presentation fills the window instead.
      document.documentElement.requestFullscreen?.().catch(() => {});
      live().change({ [name]: first });
    }
    return h("button", { type: "button", className: "action primary", ref: button, onClick: start }, label);
  }

  function Stage({ name, off, label, previousLabel, nextLabel, leaveLabel, children }) {
    const stage = useRef();
    const count = useLive((state) => state.view?.slides?.length ?? 1);
    const position = useLive((state) => (state.view?.slides?.indexOf(state.view.showing) ?? 0) + 1);

    function turn(steps) {
      const { view, entries } = live().state();
      const at = view.slides?.indexOf(entries[name]) ?? -1;
      if (at < 0) return;
      const next = view.slides[Math.min(Math.max(at + steps, 0), view.slides.length - 1)];
      if (next !== entries[name]) live().change({ [name]: next });
    }

    function leave() {
      const { problems, drawn, entries } = live().state();
      if (entries[name] === off) return;
      returning = true;
      // A setting that was refused would keep the last slide on screen.
      live().change({ ...(problems.length ? drawn : {}), [name]: off });
    }

    useEffect(() => {
      function onKey(event) {
        if (event.altKey || event.ctrlKey || event.metaKey) return;
        if (event.key === "Escape" && !event.target.matches("input[type=text]")) return leave();
        const space = event.key === " " && !event.target.matches("button, input") ? 1 : undefined;
        const steps = ALWAYS[event.key] ?? (event.target.matches("input") ? undefined : OUTSIDE_INPUTS[event.key]) ?? space;
        if (!steps) return;
        event.preventDefault();
        turn(steps);
      }
      // In full screen the browser keeps Escape for itself.
      const onScreen = () => document.fullscreenElement || leave();
      addEventListener("keydown", onKey);
      document.addEventListener("fullscreenchange", onScreen);
      stage.current.focus();
      return () => {
        removeEventListener("keydown", onKey);
        document.removeEventListener("fullscreenchange", onScreen);
        if (document.fullscreenElement) document.exitFullscreen();
      };
    }, []);

    // After a drag, the arrows turn the slide again.
    const onPointerUp = (event) => event.target.type === "range" && stage.current.focus();
    const turner = (className, text, steps, disabled) => iconButton(className, text, { "aria-disabled": disabled, onClick: () => turn(steps) });
    return h(
      "section",
      { id: "stage", className: "stage", tabIndex: -1, "aria-label": label, ref: stage, onPointerUp },
      h(
        "div",
        { className: "turning" },
        turner("previous", previousLabel, -1, position === 1),
        h("span", { id: "slide-number" }, `${position} / ${count}`),
        turner("next", nextLabel, 1, position === count),
        iconButton("close", leaveLabel, { onClick: leave }),
      ),
      children,
    );
  }

  Object.assign(window.tobacco, { Present, Stage });
})();
