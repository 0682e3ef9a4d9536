"""British and American spellings of one word."""

import regex

# Each row is an American spelling and its British twin. Stems are listed wherever a bare rule would
# also turn one word into another (for and four, timber and timbre).
_STEMS = [
    *[
        (stem + "or", stem + "our")
        for stem in "arb ard arm behavi cand clam col endeav fav ferv flav harb hon hum lab neighb od parl "
        "rig rum savi sav splend tum val vap vig".split()
    ],
    *[
        (stem + "er", stem + "re")
        for stem in "calib cent fib goit lit lust met centimet kilomet millimet nanomet mit sab scept spect "
        "theat tit".split()
    ],
    *[(stem + "se", stem + "ce") for stem in "defen licen offen preten".split()],
    *[(stem + "og", stem + "ogue") for stem in "anal catal dial homol orthol paral".split()],
    *[
        tuple(pair.split("/"))
        for pair in "aging/ageing airplane/aeroplane aluminum/aluminium artifact/artefact counseling/counselling "
        "diarrhea/diarrhoea edema/oedema enrollment/enrolment feces/faeces fetal/foetal fetus/foetus gray/grey "
        "jewelry/jewellery judgment/judgement labeled/labelled labeling/labelling maneuver/manoeuvre "
        "modeling/modelling mold/mould plow/plough program/programme signaling/signalling traveler/traveller "
        "traveling/travelling".split()
    ],
]
_WHOLE = {a: b for pair in _STEMS for a, b in (pair, pair[::-1])}

_PARTS = [
    (regex.compile(pattern), replacement)
    for pattern, replacement in [
        (r"(?<=^\w{3,})iz(?=ation|er$|ed$|ing$)", "is"),
        (r"(?<=^\w{3,})is(?=ation|er$|ed$|ing$)", "iz"),
        (r"^hem(?=at|o[^t])", "haem"),
        (r"^haem(?=at|o)", "hem"),
        (r"(?<=^\w+[^a])emi(?=a$|c$)(?<!acad.*|pid.*|nd.*|ch.*|st.*|pol.*|boh.*)|(?<=isch)emi", "aemi"),
        (r"(?<=\w)aemi(?=a$|c$)", "emi"),
        (r"^(?=estrog|esophag|estradiol)", "o"),
        (r"^o(?=estrog|esophag|estradiol)", ""),
        (r"(?<=^p|orthop|encyclop|^an|^gyn)e(?=di[ac]|sthe|colog)", "ae"),
        (r"(?<=^p|orthop|encyclop|^an|^gyn)ae(?=di[ac]|sthe|colog)", "e"),
        (r"^sulf", "sulph"),
        (r"^sulph", "sulf"),
    ]
]


def other_spelling(word: str) -> str | None:
    """The twin of a lower-case singular: tumor for tumour, and tumour for tumor."""
    if word in _WHOLE:
        return _WHOLE[word]
    for pattern, replacement in _PARTS:
        changed, changes = pattern.subn(replacement, word, count=1)
        if changes:
            return changed
    return None
