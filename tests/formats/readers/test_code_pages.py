import pytest

from frlp_desktop.formats.readers.decoding import read_text
from frlp_desktop.formats.report import Report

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
