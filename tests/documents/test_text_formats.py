import unicodedata

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

LONG = "この文章は決まった幅で折り返されているので、単語の途中でも改行が入りますが、"
LONG += "読むときには元に戻します。"


def wrapped(text, width):
    return "\n".join(text[at : at + width] for at in range(0, len(text), width))


@pytest.mark.parametrize(
    "text, expected",
    [
        ("一行目です。\r\n二行目です。", ["一行目です。", "二行目です。"]),
        (wrapped(LONG, 35), [LONG]),
        (wrapped(LONG, 20), [LONG]),
        ("先日の件について、\n資料を\n送ります。", ["先日の件について、資料を送ります。"]),
        ("山田様\nこんにちは\n元気です", ["山田様", "こんにちは", "元気です"]),
        ("はじめに\n本稿の目的\n・速さ\n・正しさ", ["はじめに", "本稿の目的", "速さ", "正しさ"]),
        (f"{LONG * 2}\n{LONG[:40]}\n別の行", [LONG * 2, LONG[:40], "別の行"]),
        ("> 引用です。\n返事です。", ["返事です。"]),
        ("設定は`x = 1`です。\n```\n表示\n```\nint x = 1;", ["設定は", "です。"]),
        ("詳細はhttps://example.com/a?bかa.b@example.comへ", ["詳細は", "か", "へ"]),
        ("｜青空《あおぞら》の下《した》［＃改丁］で《本》", ["青空の下で《本》"]),
        (unicodedata.normalize("NFD", "ガイド") + "\u200bの\ufa19", ["ガイドの\ufa19"]),
        ("", []),
    ],
)
def test_plain_text(read, text, expected):
    assert read("a.txt", text) == expected


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp932", "euc_jp", "iso2022_jp"]
)
@pytest.mark.parametrize("name", ["a.txt", "a.MD", "a.html", "a.tex", "日記2024.05", "memo"])
def test_encodings(read, name, encoding):
    assert read(name, f"{LONG}\n".encode(encoding)) == [LONG]


@pytest.mark.parametrize(
    "text, expected",
    [
        ("---\ntitle: 題\n---\n# 見出し {#id}\n本文です。", ["見出し", "本文です。"]),
        ("+++\ntitle = '題'\n+++\n本文です。", ["本文です。"]),
        ("これは**「大事」**な*点*で[説明](a.md)です", ["これは「大事」な点で説明です"]),
        ("関数`f(x)`を呼ぶ\n\n```py\n# 注釈\n```\n\n    字下げ\n", ["関数", "を呼ぶ"]),
        ("式$x_1$は\n\n$$\na\n- b\n$$\n\n成り立つ", ["式", "は", "成り立つ"]),
        ("> 引用\n続き\n\n本文<!-- 注 -->です![図](a.png)", ["本文です"]),
        ("| 名前 | 値段 |\n|-|-|\n| 林檎 | 百円 |", ["名前", "値段", "林檎", "百円"]),
        ("- [x] 買う\n- ~~消す~~残す", ["買う", "残す"]),
        ("本文[^1]\n\n[^1]: 脚注です", ["本文", "脚注です"]),
        ("{漢字|かんじ}と<ruby>仮名<rt>かな</rt></ruby>と[[頁|別名]]", ["漢字と仮名と別名"]),
        (":::note\n注意です\n:::\n前{{< 図 >}}後", ["注意です", "前", "後"]),
        (f"{wrapped(LONG, 35)}\n\n山田様\n元気です", [LONG, "山田様", "元気です"]),
    ],
)
def test_markdown(read, text, expected):
    assert read("a.md", text) == expected


@pytest.mark.parametrize(
    "text, expected",
    [
        ("<head><title>題</title><style>p{}</style><body><p>一つ<p>二つ", ["一つ", "二つ"]),
        ("<p>長い\n  文<b>章</b>と two\nwords &amp; 記号</p>", ["長い文章と two words & 記号"]),
        ("<ruby>漢<rp>(<rt>かん<rp>)</rp>字<rt>じ</ruby>です", ["漢字です"]),
        ("前<code>f<b>x</b></code>後<pre>表示</pre><script>'<p>隠'</script>", ["前", "後"]),
        ("<blockquote>一<blockquote>二</blockquote>三</blockquote>本文", ["本文"]),
        ("<nav>目次</nav><p hidden>隠す<p>見せ<del>ない</del>る<!-- 注 -->", ["見せる"]),
        ("<div><code>閉じ忘れ</div>本文<br>次の行", ["本文", "次の行"]),
        ("式\\(x\\)と<math><mi>y</mi></math>です", ["式", "と", "です"]),
        ("<![if !x]>本文<![endif]><![?]>です&#" + "9" * 5000, ["本文です"]),
    ],
)
def test_html(read, text, expected):
    assert read("a.html", text) == expected


@pytest.mark.parametrize(
    "declared, real", [("Shift_JIS", "cp932"), ("Shift_JIS", "utf-8"), ("utf-8", "cp932")]
)
def test_html_is_read_even_if_its_declaration_is_stale(read, declared, real):
    page = f'<meta charset="{declared}"><p>髙橋さんの①番です。'
    assert read("a.html", page.encode(real)) == ["髙橋さんの①番です。"]


@pytest.mark.parametrize(
    "text, expected",
    [
        ("\\title{題}\n\\begin{document}\n本文\n\\end{document}\n後", ["本文"]),
        ("\\section*[短]{序論}長い\n文% 注\n  章\n\n次の段落", ["序論", "長い文章", "次の段落"]),
        ("\\emph{強調}と{\\bf 太字}と\\ruby{漢字}{かんじ}の5\\%", ["強調と太字と漢字の5%"]),
        ("式$x$と\\[ y \\]と$$z$$と\\(w\\)だ", ["式", "と", "と", "と", "だ"]),
        ("図\\ref{図一}と\\cite[頁]{a}を\\label{x}見る", ["図", "と", "を見る"]),
        ("前\\begin{verbatim}\n% { $ 表示\n\\end{verbatim}後\\verb|%{|だ", ["前", "後", "だ"]),
        ("\\begin{align*}式\\end{align*}\\begin{quote}引用\\end{quote}本文", ["本文"]),
        ("\\begin{tabular}{ll}左 & 右\\\\[1ex] 下\\end{tabular}", ["左", "右", "下"]),
        ("\\begin{itemize}\\item 一つ\\item[b] 二つ\\end{itemize}", ["一つ", "二つ"]),
        ("\\url{a%20b}と\\href{a%20b}{頁}と{\\tt ls}と\\texttt{cd}だ", ["と頁と", "と", "だ"]),
        ("本文\\footnote{脚注}です\\iffalse 没\\fi", ["本文", "脚注", "です"]),
        ("閉じない$式\n\n次の段落", ["閉じない", "次の段落"]),
        ("\\newcommand{\\a}[1]{定義}\n" + "{" * 5000 + "深い", ["深い"]),
    ],
)
def test_latex(read, text, expected):
    assert read("a.tex", text) == expected


PIECES = [*"あ漢a \n\t{}[]<>$%&\\`*|#-!", "\\begin{", "\\emph{", "<rt>", "</p>", "<![", "```"]


@settings(derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.lists(st.sampled_from(PIECES)).map("".join))
def test_any_markup_gives_printable_paragraphs(read, text):
    for name in ("a.txt", "a.md", "a.html", "a.tex"):
        paragraphs = read(name, f"最初の文です。\n\n{text}")
        assert paragraphs[0].startswith("最初の文です。")
        assert all(each.isprintable() and each == each.strip() for each in paragraphs)
