"""The home page."""

from functools import cached_property

from dash.development.base_component import Component

from ...model import Result, project
from ...model.problems import message
from ..forms.controls import Widget, control, explanation
from ..forms.fields import Entries
from ..forms.form import Form
from ..live.workspace import View, Workspace
from .budget import budget_table
from .chart import prevalence_chart
from .choices import active_measures, to_entries, to_scenario
from .form import scenario_form
from .health import health_table
from .layout import results_layout
from .pack import pack_readout
from .panels import age_sex_panels
from .summary import summary

PAGE_DRAWS = 500
BASELINE = "baseline"
# What is being looked at or assumed, rather than decided: a preset leaves these alone unless it sets them.
_NOT_MEASURES = ("horizon", "chart.", "relapse.")


class ScenariosPage(Workspace):
    path = ""
    title = message("Scenarios")
    is_assisted = True

    def build_form(self) -> Form:
        return scenario_form(self.dataset, self.words)

    @cached_property
    def presets(self) -> dict[str, Entries]:
        """Those that the form can show."""
        defaults = self.form.defaults()
        filled = {BASELINE: defaults}
        for preset in self.dataset.presets:
            try:
                filled[preset.id] = to_entries(self.form, preset.scenario)
            except KeyError:  # It needs a control that the page lacks, such as a second lever.
                continue
        return {
            name: {
                key: entry
                for key, entry in entries.items()
                if entry != defaults[key] or not key.startswith(_NOT_MEASURES)
            }
            for name, entries in filled.items()
        }

    def pinned(self, entries: Entries) -> set[str]:
        """The default start year moves with the calendar."""
        return {"horizon", *(f"{measure}.start_year" for measure in active_measures(self.form, entries))}

    def project(self, entries: Entries, draws: int = 0) -> Result:
        return project(self.dataset, to_scenario(self.dataset, self.form, entries), draws=draws)

    def view(self, entries: Entries, draws: int = 0) -> View:
        result, words = self.project(entries, draws), self.words
        return {
            "link": self.link(entries),
            "preset": next(
                (name for name, preset in self.presets.items() if preset.items() <= entries.items()), ""
            ),
            "complete": result.has_bands,
            "charts": {"prevalence-chart": prevalence_chart(result, str(entries["chart.sex"]), words)},
            "slots": {
                "summary": summary(result, words),
                "pack": pack_readout(result, words),
                "panels": age_sex_panels(result, words),
                "budget": budget_table(result, words),
                "health": health_table(result, words),
            },
        }

    def finish(self, entries: Entries, visitor: str) -> View:
        content = [self.dataset.content_hash(), self.dataset.default_start_year, entries, self.words.language]
        return self.site.cache.get(content, lambda: self.view(entries, PAGE_DRAWS))

    def results(self) -> list[Component]:
        return results_layout(self.dataset, self.form, self.words)

    def top_controls(self) -> list[Component]:
        words, label = self.words, self.words.say("Preset")
        names = {BASELINE: words.say("No new measures")} | {
            each.id: words.label(each.name) for each in self.dataset.presets
        }
        text = words.say("A ready-made package. It sets the controls below, which you can then change.")
        preset = Widget(
            "PresetControl",
            label=label,
            options=[(name, names[name]) for name in self.presets],
            presets=self.presets,
            defaults=self.form.defaults(),
            customLabel=words.say("Your own settings"),
            resetLabel=words.say("Reset every setting"),
            help=explanation(words, label, text),
        )
        return [preset, control(self.form.fields["horizon"], words)]
