import pytest

from frlp_desktop.formats.readers.decoding import read_text
from frlp_desktop.formats.report import Report
from tests.formats.samples import imported

NAMES = {
    "cp932": ["札幌 仙台", "京都", "さいたま 川越", "トヨタ", "那覇 糸満 沖縄", "神戸", "福岡 熊本 鹿児島"],
    "euc-jp": ["東京 横浜 静岡 名古屋"],
    "cp949": ["서울 부산", "대전", "춘천 속초 원주", "제주 서귀포"],
    "gb18030": ["北京 上海", "成都 绵阳 乐山", "乌鲁木齐 拉萨 西宁", "苏州"],
    "cp950": ["台北 高雄", "桃園 新竹 苗栗", "花蓮"],
    "cp1250": [
        "Přerov",
        "Plzeň",
        "Děčín",
        "Třebíč Jihlava",
        "Prostějov",
        "Čáslav",
        "Havířov",
        "Břeclav",
        "Győr",
    ],
    "cp1252": [
        "Genève Liège",
        "Tromsø Bodø",
        "Køge Helsingør",
        "Forlì Cantù",
        "A Coruña Logroño",
        "Göteborg",
    ],
    "cp1251": ["Омск", "Тула Орёл", "Київ Львів", "МОСКВА"],
    "cp1253": ["Αθήνα Θεσσαλονίκη Πάτρα Ηράκλειο"],
}
NAMES["cp1250"] += ["Gdańsk Poznań", "Częstochowa", "Čačak Niš", "Plzeň Łódź Győr München", "Košice Trenčín"]
NAMES["cp1252"] += [
    "São Paulo Camões",
    "Besançon Nîmes Sète",
    "Málaga Zürich Århus Besançon",
    "Røyken Høyanger",
]
NAMES["cp1252"] += [
    "Rondônia Goiânia",
    "Lempäälä Järvenpää",
    "Mollet del Vallès Mataró",
    "Angoulême",
    "Bodø Søeborg",
]


@pytest.mark.parametrize(("page", "names"), [(page, names) for page in NAMES for names in NAMES[page]])
def test_a_few_place_names_show_their_code_page(tmp_path, page, names):
    text = "id,name\n" + "".join(f"{number},{name}\n" for number, name in enumerate(names.split()))
    (tmp_path / "a.csv").write_bytes(text.encode(page))
    assert read_text(tmp_path / "a.csv", "", Report()) == text


def network(tmp_path, names, page, **options):
    a, b = names
    files = {"nodes.csv": f"id\n{a}\n{b}\n", "edges.csv": f"from,to,km\n{a},{b},5\n"}
    return imported(tmp_path, {name: text.encode(page) for name, text in files.items()}, **options).instance


@pytest.mark.parametrize(("names", "page"), [(("봉담", "합덕"), "cp949"), (("绵竹", "德令哈"), "gbk")])
def test_names_that_fit_another_script_leave_a_doubt_unless_the_page_is_given(tmp_path, names, page):
    assert {doubt.kind for doubt in network(tmp_path, names, page).doubts} == {"encoding"}
    told = network(tmp_path, names, page, encoding=page)
    assert (tuple(told.node_by_id), told.doubts) == (names, ())


@pytest.mark.parametrize(
    ("names", "page"), [(("서울", "부산"), "cp949"), (("北京", "上海"), "gbk"), (("Köln", "Århus"), "cp1252")]
)
def test_telling_names_leave_none(tmp_path, names, page):
    instance = network(tmp_path, names, page)
    assert (tuple(instance.node_by_id), instance.doubts) == (names, ())
