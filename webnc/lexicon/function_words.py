"""English closed-class words: those that link noun phrases and are never inside a compound."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


DETERMINERS = _words(
    "a an the this that these those some any all each every no both either neither another "
    "my your his her its our their whose"
)
PREPOSITIONS = _words(
    "about above across after against along among amongst around as at before behind below beneath beside besides "
    "between beyond by despite during except for from in including inside into like near of off on onto out outside "
    "over per since than through throughout to toward towards under unlike until up upon versus via with within "
    "without"
)
CONJUNCTIONS = _words("and or nor")
COPULAS = _words("am is are was were be been being")
AUXILIARIES = _words("has have had having")
MODALS = _words("do does did could would should might must shall cannot")
SUBJECTS = _words("he she it they we you which who")
_OTHERS = _words(
    "but if so yet because although though while whilst whereas whether unless when where why how what "
    "whom me him them itself himself herself themselves there here not also then thus however"
)

FUNCTION_WORDS = DETERMINERS | PREPOSITIONS | CONJUNCTIONS | COPULAS | AUXILIARIES | MODALS | SUBJECTS | _OTHERS
