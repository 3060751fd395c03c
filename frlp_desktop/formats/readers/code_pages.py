"""Which legacy code page a few place names are in."""

import re
from contextlib import suppress
from functools import partial

# Place names are too short for statistics to tell the Latin code pages apart, but alphabets do.
_ALPHABETS = [
    *(
        ("cp1252", letters)
        for letters in ("äöüßé", "àâçéèêëîïôùûüœ", "áéíóúñü", "àçéèíïóòúü", "áàâãçéêíóôõú")
    ),
    *(("cp1252", letters) for letters in ("åäöæøé", "àéèìù")),
    *(
        ("cp1250", letters)
        for letters in ("áčďéěíňóřšťúůýžäľĺôŕ", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ")
    ),
    ("cp1254", "çğıöşüâ\u0307"),
    *(("cp1252", letters) for letters in ("áðéíóúýþæö", "àéèìòù")),
    *(("cp1257", letters) for letters in ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž")),
]
SIGNS = "°\xa0‘’„“”«»–—…•€§×±"  # the same bytes in each of these pages
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gb18030", "cp949", "cp950"]
ENCODINGS = ("utf-8", "utf-16", *dict(_ALPHABETS), *_OTHER_SCRIPTS, "euc-jp", "cp850", "mac-roman")
# What č, ě, ř, ň, ń, ę and ő look like in cp1252, in places where western languages do not put those letters.
_NOT_WESTERN = re.compile(
    r"[aeouy]è|è[aiouyáí]|\bè\w|ì\w|ø[aeiouáí](?!\b)|[aeiouáí]ø|[aeyá]ò|ò[aeiouá]|ñ(?![aeiouáéíóú])|"
    r"õ(?!e)|[csr]zê|æ\b(?<=[ai]æ)|[aeiou]ù|ùv\b"
)
# And the reverse: č, ř or ň with no vowel on either side, and letters that only a few Slovak words have.
_NOT_CENTRAL = re.compile(r"[^\Waeiouyáéíóúýě][čřň](?![aeiouyáéíóúýěrl])|[ĺŕ]")
# In other scripts, a word has no letter from ASCII.
_OWN_WORD = re.compile(rb"(?<![A-Za-z\x80-\xff])[\x80-\xff]{3,}+(?![A-Za-z])")
_JAPANESE = (
    "東西南北京都大阪山川田島崎岡市町村区県府駅野原本宮井沢浜横名古屋神戸福広"
    "仙台札幌松高長中小上下新津城千葉静熊鹿児奈良和歌金富青森岩手秋形水宇前橋"
)
_KOREAN = (
    "서울부산대구인천광주전수원성남고양용창청안포항제김해시군동면읍리역강릉춘경기도평택목여순진충북세종화정영"
    "가나다라마바사아자차카타파하이의은를을로에한국중신상장소"
    "공관내문미방보삼석선송연오우유일임정조죽지태통함홍휴게"
)
_CHINESE = (
    "北京上海广州深圳天津重庆南西东山江河湖市县区镇村省站阳安成都武汉"
    "杭苏宁长沙庄家口城新平德昌春沈大连青岛济郑福厦门合肥太原兰昆明贵林"
)
_TAIWANESE = "台臺北中南東西高雄新竹桃園基隆嘉義彰化宜蘭花蓮屏苗栗雲林市縣區鄉鎮村站山港香九龍大埔里"
# By page: the two bytes of its everyday characters, and those most common in its country's place names.
# Of two that fit equally well, the first is taken.
_EAST_ASIAN = {
    "cp932": (rb"[\x82\x83\x88-\x98][\x40-\xfc]|\x81[\x58\x5b]", _JAPANESE),
    "gb18030": (rb"[\xb0-\xd7][\xa1-\xfe]", _CHINESE),
    "cp949": (rb"[\xb0-\xc8][\xa1-\xfe]", _KOREAN),
    "cp950": (rb"[\xa4-\xc6][\x40-\x7e\xa1-\xfe]", _TAIWANESE),
    "euc-jp": (rb"[\xa4\xa5\xb0-\xcf][\xa1-\xfe]|\xa1[\xb9\xbc]", _JAPANESE),
}
_TELLING_CHARACTERS = 2  # so many more of those common in places than any other page finds
_SOME, _MANY = 30, 200  # bytes beyond ASCII: enough for our own rules, and for statistics


def likely_page(sample: bytes) -> str:
    """`sample` holds the cells that have bytes beyond ASCII."""
    own_words = _has_own_words(sample)
    if not own_words and (latin := _latin_page(sample)):
        return latin
    eastern = max(_EAST_ASIAN, key=partial(_familiarity, sample))
    score = _familiarity(sample, eastern)
    if score >= 1.25:
        return eastern
    if not own_words:
        return (
            eastern if score >= 1 and not re.search(rb"[A-Za-z]{3}", sample) else _western_or_central(sample)
        )
    return "cp1251" if _is_cyrillic(sample) else eastern if score >= 1 else _by_statistics(sample)


def is_certain(sample: bytes, page: str) -> bool:
    """Whether it is at least the right script. The pages of other scripts can all read each other's bytes."""
    scores = {each: _familiarity(sample, each) for each in _EAST_ASIAN}
    runs = re.findall(rb"[\x80-\xff]+", sample)
    size = sum(map(len, runs))
    if page in scores:
        lead = scores.pop(page) - max(1, *scores.values())
        return round(lead * size / 2) >= _TELLING_CHARACTERS or (size >= _SOME and not any(scores.values()))
    if page == "cp1251":  # as which Hebrew and Arabic have no capitals
        return size >= _SOME and any(map(str.istitle, sample.decode(page, "replace").split()))
    if page in _OTHER_SCRIPTS:
        return size >= _MANY
    may_be_pairs = all(len(run) % 2 == 0 for run in runs) or not re.search(rb"[A-Za-z]{3}", sample)
    return not (_has_own_words(sample) or (may_be_pairs and any(scores.values())))


def _has_own_words(sample: bytes) -> bool:
    return sum(map(len, _OWN_WORD.findall(sample))) > len(re.findall(rb"[\x80-\xff]", sample)) / 3


def _latin_page(sample: bytes) -> str:
    """The first in whose reading one language has all the letters, and has them where it would."""
    fitting = [
        page
        for page, alphabet in _ALPHABETS
        if {letter for letter in sample.decode(page, "replace").lower() if not letter.isascii()}
        <= set(alphabet + SIGNS)
    ]
    if "cp1250" in fitting and "cp1252" in fitting:
        return _western_or_central(sample)
    return fitting[0] if fitting else ""


def _western_or_central(sample: bytes) -> str:
    """The page that gives fewer odd spellings and signs within words."""

    def odd(page: str) -> int:
        text = sample.decode(page, "replace").lower()
        known = SIGNS + "".join(letters for each, letters in _ALPHABETS if each == page)
        strange = sum(not letter.isascii() and letter not in known for letter in text)
        if page == "cp1252":
            return strange + len(_NOT_WESTERN.findall(text))
        return strange + len(_NOT_CENTRAL.findall(text))

    return min(("cp1252", "cp1250"), key=odd)


def _familiarity(sample: bytes, page: str) -> float:
    """1 if all its characters are everyday ones in this page, and up to 2 the more are common in places."""
    everyday, of_places = _EAST_ASIAN[page]
    foreign = [letter for letter in sample[:20_000].decode(page, "replace") if not letter.isascii()]
    usual = [letter for letter in foreign if re.fullmatch(everyday, letter.encode(page, "replace"))]
    is_kana = of_places is _JAPANESE
    known = sum(letter in of_places or (is_kana and "ぁ" <= letter <= "ー") for letter in usual)
    return (len(usual) + known) / len(foreign) if len(usual) > 0.8 * len(foreign) else 0.0


def _is_cyrillic(sample: bytes) -> bool:
    with suppress(UnicodeError):
        words = sample.decode("cp1251").split()
        plausible = (
            word.islower() or word.istitle() or word.isupper() for word in words if not word.isascii()
        )
        return all(plausible) and bool(re.fullmatch(r"[\x00-\x7fЁёІіЇїЄєА-я«»№–\xa0]*", " ".join(words)))
    return False


def _by_statistics(sample: bytes) -> str:
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=[*_OTHER_SCRIPTS, "cp1252"]).best()
    return best.encoding if best else "cp1252"
