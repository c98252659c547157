"""The words for kinds of smoker, in tables and in surveys' answers."""

_SMOKERS = r"(smokers?|smoking|fumador(a|es|as)?( a| as)?)"
_SMOKES = r"(si )?fum[ao]"
_HAS_SMOKED = r"(ha|he|han) fumado"
_DAILY = r"(daily|every day|(a )?diari[oa]s?|diariamente|habitual(es)?)"
_OCCASIONAL = (
    r"(occasional(ly)?|(non|not|less than) ?daily|some days|ocasional(es|mente)?|(pero )?no (a )?diari\w+)"
)
_FORMER = r"(former|past|ex ?|antigu[oa]s?)"


def _smoking(how: str) -> str:
    return rf"(current )?{how}( {_SMOKERS})?|({_SMOKERS}|{_SMOKES}|smokes?) {how}"


KINDS_OF_SMOKER = {
    "never": rf"never( {_SMOKERS}| smoked)?|no fum[ao] ni ({_HAS_SMOKED}|fumaba)( nunca| antes)?"
    rf"( de manera habitual)?|nunca( {_HAS_SMOKED}| fumo| {_SMOKERS})?",
    "former_occasional": rf"{_FORMER} ?({_OCCASIONAL} {_SMOKERS}|{_SMOKERS} {_OCCASIONAL})",
    "former_daily": rf"{_FORMER} ?({_DAILY} {_SMOKERS}|{_SMOKERS} {_DAILY})",
    "former": rf"{_FORMER} ?{_SMOKERS}|former|used to smoke|(antes )?fumaba|"
    rf"no fum[ao]( actualmente)? pero {_HAS_SMOKED}( antes)?",
    "occasional": rf"({_smoking(_OCCASIONAL)})( (formerly|never) daily)?",
    "non_smokers": rf"(non|no) ?{_SMOKERS}|(actualmente )?no fum[ao]( actualmente)?",
    "daily": _smoking(_DAILY),
    "current": rf"current( {_SMOKERS})?|({_SMOKERS}|{_SMOKES})( actual(es|mente)?)?|smokes|actual(es)?|"
    "prevalence|prevalencia",
}
