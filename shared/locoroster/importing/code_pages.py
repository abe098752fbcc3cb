"""The code page of text that is not Unicode, where the text leaves no doubt.

The East Asian code pages use the same bytes, so a file in one is mostly valid in the others too. They are
told apart by how likely each reading is as names and headings. General detectors want prose, and always
answer; a timetable may have six names, and a wrong answer garbles them.
"""

import math
import re
from dataclasses import dataclass

from locoroster.errors import refusal
from locoroster.importing.notes import Notes
from locoroster.importing.tables.vocabulary import is_heading
from locoroster.messages import Message
from locoroster.schemas.fields import shown

ADVICE = Message("name_the_encoding")

_SAMPLE = 2**16
_MOST_CELLS = 400
_FOREIGN_WORD = re.compile(r"[A-Za-z]{0,20}[^\x00-\x7f]+[A-Za-z]{0,20}")
_OTHER_SCRIPT = re.compile(r"[^\x00-\x7f\xa0]{3}|[¡-¿]{2}|[¤¦¨¬¯¶¸ƒ†‡ˆ‰˜]")
# What Polish, Czech and their neighbours' letters become in Windows-1252, where no Western word has it.
_CENTRAL_EUROPEAN = re.compile(
    r"[£¥¯³¹¾¼Ÿ][a-zà-ÿ]|[a-zà-ÿ]{2}[³¹¿Ÿ]|[a-z]¿[a-z]|[a-z]ñ(?![aeiouáéíóú])|[œŒ][^uUiIl]|[PBT]ø[eií]|ì[a-z]"
)
# No second byte of a character is below 0x40, so these never cut one in two.
_CELL = re.compile(rb"[^\x00-\x3f]+")
# The best reading must be this many times as likely as the next.
_ODDS = 300
_HEADING_ODDS = 10_000
# The shares of a name's characters that are frequent in place names, in everyday use, and rare.
_FREQUENT, _EVERYDAY, _RARE = 0.55, 0.43, 0.02
_RARE_CHARACTERS = 10_000
_ALPHABET_LETTERS = 64
_LEFT_OVER = 0.001
# Of a character, on average. Below this, over a third of them are rare.
_LEAST_LIKELIHOOD = 1 / 50_000


@dataclass(frozen=True)
class _CodePage:
    """Each standard puts the characters in everyday use together, from `first` to `last`."""

    name: str
    codec: str
    first: int
    last: int
    everyday: int
    frequent: str

    def likelihood(self, character: str) -> float:
        if character in self.frequent:
            return _FREQUENT / len(self.frequent)
        code = character.encode(self.codec, "replace")
        # GBK and CP949 add rare characters between the older standards' rows.
        in_old_rows = self.codec in ("cp950", "cp932") or code[-1] > 0xA0
        if in_old_rows and self.first <= int.from_bytes(code) <= self.last:
            return _EVERYDAY / self.everyday
        return _RARE / _RARE_CHARACTERS if len(code) > 1 else math.sqrt(_RARE / _RARE_CHARACTERS)


_PLACES = "北南西中上下大小新山川河江海湖水田林木竹花石金城州口安平和福高天三五八日本井原港谷泉宮（）"
_JAPANESE = _PLACES + (
    "東京都阪名古屋横浜神戸岡広島博多仙台札幌青森盛秋形宇品野長崎熊鹿児松静沢富潟千葉町前駅津米倉府賀館旭釧路"
    "宿渋池袋橋浦関門寺見内越尾佐伊豆熱甲分知徳取根姫線号行のケヶ丘ーンスルトイラリ"
)
_CODE_PAGES = (
    _CodePage(
        "Big5", "cp950", 0xA440, 0xC67E, 5401,
        _PLACES
        + "臺台東基隆七堵汐止松萬華板橋樹鶯歌桃園壢楊梅富豐苗栗義后里潭子烏彰化員二斗六民雄嘉營善永康岡左"
        "鳳屏潮枋寮武知池關玉瑞穗蓮蘇澳羅宜蘭礁溪頭雙芳內灣集車站機務段調沙鹿甲清通霄龍埔崙壽光復太次列間時距離總",
    ),
    _CodePage(
        "GBK", "gb18030", 0xB0A1, 0xD7F9, 3755,
        _PLACES
        + "东京广深圳武汉成都重庆津杭苏郑长沙沈阳哈尔滨春连济青岛合肥昌厦门昆明贵宁兰乌鲁齐拉萨银呼浩特太"
        "家庄徐无锡常波温虹桥站县德化兴丰庄台宜洛包头保定唐秦皇桂柳吉阜襄岳株洲衡赣九宝鸡汕湛莞佛珠肇车次间时乡镇通",
    ),
    _CodePage(
        "CP949", "cp949", 0xB0A1, 0xC8FE, 2350,
        "서울부산대구전동광주인천수원용영등포청량리강릉목여순익경항진마창안아오송김제정읍나논조치평택양명밀해운태화신"
        "남북중춘성문곡장단봉례역선행열차시간도착출발공의왕일판교백삼척홍보령군계룡충음사상하고가금내덕림미월",
    ),
    _CodePage("Shift-JIS", "cp932", 0x829F, 0x9872, 3300, _JAPANESE),
    _CodePage("EUC-JP", "euc_jp", 0xA4A1, 0xCFD3, 3300, _JAPANESE),
)  # fmt: skip


def code_page(data: bytes, source: str, notes: Notes) -> str:
    """The codec's name. A guess is told with a sample, and a doubt is refused."""
    start = next(re.finditer(rb"[\x80-\xff]", data)).start()
    window = data[max(0, data.rfind(b"\n", 0, start)) :][: 4 * _SAMPLE]
    cells = [cell for cell in dict.fromkeys(_CELL.findall(window)) if not cell.isascii()][:_MOST_CELLS]
    lenient = data.decode(errors="replace")
    mostly_utf_8 = 2 * lenient.count("\ufffd") <= len(lenient) - len(lenient.encode("ascii", "ignore"))
    pages = _east_asian(data, cells)
    # A small table cannot show its code page, but the file that came before it may have.
    pages = [page for page in pages if page.codec == notes.code_page] or pages
    if len(pages) == 1:
        codec, name = pages[0].codec, pages[0].name
    elif mostly_utf_8 and not pages:
        line = lenient.count("\n", 0, lenient.index("\ufffd")) + 1
        raise refusal(f"{source}, line {line}", Message("stray_byte", advice=ADVICE))
    elif pages:
        readings = (f"{each.codec} ({shown(_words(data.decode(each.codec))[0])})" for each in pages)
        raise refusal(source, Message("ambiguous_encoding", readings=readings, advice=ADVICE))
    else:
        codec, name = _european(data, cells, source)
    notes.code_page = codec
    sample = shown(_words(data.decode(codec))[0])
    notes.warn(source, Message("read_in_encoding", encoding=name, sample=sample))
    return codec


def decoded(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _east_asian(data: bytes, cells: list[bytes]) -> list[_CodePage]:
    """The likeliest code page, and any that come near it."""
    scores = {
        page: sum(_score(page, cell.decode(page.codec, "replace")) for cell in cells)
        for page in _CODE_PAGES
        if (text := decoded(data, page.codec)) is not None and _stands_apart(text)
    }
    high = [byte for cell in cells for byte in cell if byte > 0x7F]
    # Cyrillic, Greek, Hebrew and Arabic letters, two by two, are characters too. They fill the top rows.
    if min(high) >= 0xC0:
        least = math.log(_ODDS) - len(high) * math.log(_ALPHABET_LETTERS)
    else:
        least = len(re.findall(rb"[\x80-\xff].?", b",".join(cells))) * math.log(_LEAST_LIKELIHOOD)
    best = max(scores.values(), default=-math.inf)
    return [page for page, score in scores.items() if best > least and score > best - math.log(_ODDS)]


def _score(page: _CodePage, cell: str) -> float:
    own = sum(math.log(page.likelihood(character)) for character in cell if not character.isascii())
    # What one code page takes for a character's second byte, another leaves over.
    left_over = len(re.findall(r"[^\x00-\x7f][\x00-\x7f]", cell))
    return own + left_over * math.log(_LEFT_OVER) + math.log(_HEADING_ODDS) * is_heading(cell)


def _stands_apart(text: str) -> bool:
    """An accented letter and the next one often make a character too, but inside a Latin word."""
    words = _words(text)
    apart = [word for word in words if sum(not c.isascii() for c in word) > 1 or not re.search("[a-z]", word)]
    return len(apart) > len(words) / 2


def _european(data: bytes, cells: list[bytes], source: str) -> tuple[str, str]:
    western, central = decoded(data, "cp1252"), decoded(data, "cp1250")
    if central is not None and any(
        is_heading(own := cell.decode("cp1250"))
        and own != cell.decode("cp1252", "replace")
        and not is_heading(cell.decode("cp1252", "replace"))
        for cell in cells
    ):
        return "cp1250", "Windows-1250"
    words = _words(western) if western is not None else []
    # Western words have a few accents; other scripts, read so, are nothing else.
    if not words or sum(bool(_OTHER_SCRIPT.search(word)) for word in words) > len(words) / 4:
        raise refusal(source, Message("encoding_unknown", advice=ADVICE))
    if odd := next((word for word in words if _CENTRAL_EUROPEAN.search(word)), None):
        raise refusal(source, Message("suggests_cp1250", sample=shown(odd), advice=ADVICE))
    return "cp1252", "Windows-1252"


def _words(text: str) -> list[str]:
    start = next(re.finditer(r"[^\x00-\x7f]", text)).start()
    return _FOREIGN_WORD.findall(text, max(0, start - 20), start + _SAMPLE)
