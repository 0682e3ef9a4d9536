from hypothesis import given
from hypothesis import strategies as st

from webnc.corpus.wikitext import prose

PAGE = """{{Infobox cell|name=Stem
|size=3}}
[[File:Dish.jpg|thumb|200px|A dish of [[cell]]s]]
A '''stem cell''' ({{IPA|stem}}) is a [[Cell (biology)|cell]]<ref name="a">{{cite|b''c}}</ref> of [[animal]]s.
<ref name=a/><!-- hidden -->__TOC__
== Uses ==
{| class="wikitable"
| liver || line
|}
* Bone&nbsp;marrow {{convert|3|kg}} grafts<br>See [https://example.org the site] <math>x^2</math>.
== References ==
* A book.
[[Category:Cells]]
"""
MARKUP = "{{ }} [[ ]] {| |} | <ref> </ref> <!-- --> '' cell File: == &#xD800; \n".split(" ")


def test_only_prose_is_left():
    assert prose(PAGE) == "A stem cell is a cell of animals.\nUses\nBone marrow … grafts\nSee the site ."


@given(st.lists(st.sampled_from(MARKUP)))
def test_broken_markup_leaves_no_debris(pieces):
    text = prose("".join(pieces)).encode()
    assert not any(mark in text for mark in (b"{{", b"]]", b"<ref", b"{|", b"\x1f"))
