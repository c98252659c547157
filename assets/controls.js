// The components of components/forms/controls.py: the browser's own inputs, bound to live.js.
(function () {
  "use strict";

  const { createElement: h, useId, useState, useSyncExternalStore } = React;
  const live = () => window.tobaccoLive;
  const useLive = (pick) => useSyncExternalStore(live().subscribe, () => pick(live().state()));

  const holds = (when, entries) => Object.entries(when).every(([name, allowed]) => allowed.includes(entries[name]));
  const useHolds = (when, among = "entries") => useLive((state) => holds(when, state[among]));

  function useField({ name, initial, when }) {
    const entry = useLive((state) => state.entries[name] ?? initial);
    return {
      entry,
      id: useId(),
      shown: useHolds(when),
      problem: useLive((state) => state.problems.find((problem) => problem.field === name)?.text),
      set: (next) => live().change({ [name]: next }),
      changed: entry !== initial,
    };
  }

  function iconButton(className, label, more) {
    return h("button", { type: "button", className: `icon ${className}`, title: label, "aria-label": label, ...more });
  }

  // A label with its explanation and reset buttons, the inputs, and any problem with them.
  function Frame({ id, domId, kind, label, help, problem, reset, before, beside, children }) {
    const [explained, explain] = useState(false);
    return h(
      "div",
      { className: `control ${kind}`, id: domId || undefined },
      h(
        "div",
        { className: "control-head" },
        before,
        h("label", { htmlFor: id }, label),
        help && iconButton("about", help.label, { "aria-expanded": explained, onClick: () => explain(!explained) }),
        beside,
        reset && iconButton("reset", reset.label, { disabled: !reset.changed, onClick: reset.run }),
      ),
      children,
      problem && h("p", { className: "problem", id: `${id}-problem` }, problem),
      help &&
        h(
          "div",
          { className: "help", hidden: !explained },
          h("p", null, help.text),
          help.source && h("p", null, h("span", { className: `status ${help.status}` }, help.statusName), help.source),
        ),
    );
  }

  function framed(kind, props, field, parts, ...children) {
    if (!field.shown) return null;
    const reset = { label: props.resetLabel, changed: field.changed, run: () => field.set(props.initial) };
    const nested = Object.values(props.when).flat().includes(true) ? " nested" : "";
    const frame = { ...props, id: field.id, problem: field.problem, reset, kind: kind + nested, ...parts };
    return h(Frame, frame, ...children);
  }

  // What is typed counts on Enter or on leaving the box, not at each half-written number.
  function useDraft(text, commit) {
    const [draft, setDraft] = useState(null);
    function finish() {
      if (draft !== null && draft !== text) commit(draft);
      setDraft(null);
    }
    return {
      type: "text",
      autoComplete: "off",
      value: draft ?? text,
      onChange: (event) => setDraft(event.target.value),
      onBlur: finish,
      onKeyDown(event) {
        if (event.key === "Enter") finish();
        if (event.key === "Escape") setDraft(null);
      },
    };
  }

  function NumberControl(props) {
    const { name, low, high, step, unit } = props;
    const field = useField(props);
    const isRead = typeof field.entry === "number";
    const lastRead = React.useRef(props.initial);
    if (isRead) lastRead.current = field.entry;
    const style = { maximumFractionDigits: 10, useGrouping: Math.abs(field.entry) >= 10000 };
    const text = isRead ? field.entry.toLocaleString(props.language, style) : field.entry;
    const box = h("input", {
      ...useDraft(text, field.set),
      name,
      style: { width: `${Math.min(Math.max(text.length, 4), 11) + 2}ch` },
      "aria-label": props.typedLabel,
      "aria-invalid": Boolean(field.problem),
      "aria-describedby": field.problem && `${field.id}-problem`,
    });
    const position = (number) => `${(100 * (number - low)) / (high - low || 1)}%`;
    const [from, to] = [props.initial, lastRead.current].sort((a, b) => a - b).map(position);
    const slider = h("input", {
      type: "range",
      role: "slider",
      id: field.id,
      "data-name": name,
      min: low,
      max: high,
      step,
      value: lastRead.current,
      style: { "--from": from, "--to": to },
      "aria-label": props.fullLabel,
      "aria-valuenow": lastRead.current,
      "aria-valuetext": `${text} ${unit}`.trim(),
      onPointerDown: live().grab,
      onChange: (event) => field.set(event.target.valueAsNumber),
    });
    const beside = h("span", { className: "typed" }, box, h("span", { className: "unit" }, unit));
    return framed("number", props, field, { beside }, slider);
  }

  function SwitchControl(props) {
    const field = useField(props);
    const before = h("input", {
      type: "checkbox",
      role: "switch",
      id: field.id,
      name: props.name,
      checked: field.entry,
      onChange: (event) => field.set(event.target.checked),
    });
    return framed("switch", props, field, { before, reset: null });
  }

  function TextControl(props) {
    const field = useField(props);
    const box = { ...useDraft(field.entry, field.set), id: field.id, name: props.name, maxLength: props.longest };
    return framed("text", props, field, { beside: h("input", box) });
  }

  function select(id, name, value, options, choose) {
    const entries = options.map(([key, label]) => h("option", { key, value: key, disabled: !key }, label));
    return h("select", { id, name, value, onChange: (event) => choose(event.target.value) }, entries);
  }

  function SelectControl(props) {
    const field = useField(props);
    const beside = select(field.id, props.name, field.entry, props.options, field.set);
    return framed("select", props, field, { beside });
  }

  function buttons(label, options, chosen, choose) {
    const entries = options.map(([key, text]) =>
      h("button", { key, type: "button", "aria-pressed": key === chosen, onClick: () => key === chosen || choose(key) }, text),
    );
    return h("div", { className: "buttons", role: "group", "aria-label": label }, entries);
  }

  function ButtonsControl(props) {
    const field = useField(props);
    const group = buttons(props.fullLabel, props.options, field.entry, field.set);
    return props.help ? framed("choice", props, field, { beside: group }) : group;
  }

  function DatasetControl({ label, help, options, chosen }) {
    const choose = (dataset) => live().open(`?${new URLSearchParams({ dataset, lang: document.documentElement.lang })}`);
    const beside = select("dataset", "dataset", chosen, options, choose);
    return h(Frame, { id: "dataset", kind: "select", label, help, beside });
  }

  function PresetControl({ label, help, options, presets, defaults, customLabel, resetLabel }) {
    const matching = useLive((state) => state.view?.preset ?? "");
    const invalid = useLive((state) => state.problems.length > 0);
    const chosen = invalid ? "" : matching;
    const choose = (name) => live().change(presets[name]);
    const beside = select("preset", "preset", chosen, chosen ? options : [["", customLabel], ...options], choose);
    const changed = useLive((state) => Object.keys(defaults).some((name) => state.entries[name] !== defaults[name]));
    const reset = { label: resetLabel, changed, run: () => live().change(defaults) };
    return h(Frame, { id: "preset", kind: "select", label, help, beside, reset });
  }

  window.tobacco = { ButtonsControl, DatasetControl, NumberControl, PresetControl, SelectControl, SwitchControl, TextControl };
  window.tobaccoParts = { buttons, framed, holds, iconButton, useDraft, useField, useHolds, useLive };
})();
