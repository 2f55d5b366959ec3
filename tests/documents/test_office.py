import io
import zipfile

import docx
import pytest
from odf import opendocument, style, text

WORD = (
    '<w:document xmlns:w="w" xmlns:m="m" xmlns:mc="mc"><w:body><w:p>{}</w:p></w:body></w:document>'
)
ODF = '<o:text xmlns:o="o" xmlns:t="t">{}</o:text>'


def zipped(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def word(body):
    return zipped({"word/document.xml": WORD.format(body)})


def run(words):
    return f"<w:r><w:t>{words}</w:t></w:r>"


def as_saved(document):
    document.save(buffer := io.BytesIO())
    return buffer.getvalue()


def test_a_word_document(read):
    document = docx.Document()
    document.add_heading("見出し")
    paragraph = document.add_paragraph("前半と")
    paragraph.add_run("太字").bold = True
    paragraph.add_run("隠し文字").font.hidden = True
    document.add_paragraph("引用です", style="Intense Quote")
    listing = document.styles.add_style("Mine", 1)
    listing.base_style = document.styles.add_style("Source Code", 1)
    document.add_paragraph("表示する", style=listing)
    document.add_table(1, 1).cell(0, 0).text = "表の中"
    assert read("a.docx", as_saved(document)) == ["見出し", "前半と太字", "表の中"]


@pytest.mark.parametrize(
    "middle, expected",
    [
        (f"<w:del>{run('旧')}</w:del><w:ins>{run('新')}</w:ins>", ["前新後"]),
        (
            f"<w:ruby><w:rt>{run('なか')}</w:rt><w:rubyBase>{run('中')}</w:rubyBase></w:ruby>",
            ["前中後"],
        ),
        ("<m:oMath><m:r><m:t>x</m:t></m:r></m:oMath>", ["前", "後"]),
        ("<w:r><w:instrText>HYPERLINK x</w:instrText></w:r>", ["前後"]),
        (
            f"<w:drawing><w:p>{run('箱')}</w:p></w:drawing><mc:Fallback>{run('箱')}</mc:Fallback>",
            ["箱", "前", "後"],
        ),
    ],
)
def test_what_word_puts_inside_a_sentence(read, middle, expected):
    assert read("a.docx", word(run("前") + middle + run("後"))) == expected


def test_an_opendocument_text(read):
    document = opendocument.OpenDocumentText()
    own = style.Style(name="P1", family="paragraph", parentstylename="Quotations")
    document.automaticstyles.addElement(own)
    document.text.addElement(text.H(outlinelevel=1, text="見出し"))
    document.text.addElement(text.P(stylename=own, text="引用です"))
    document.text.addElement(paragraph := text.P(text="前半と"))
    paragraph.addElement(text.Span(text="後半"))
    assert read("a.odt", as_saved(document)) == ["見出し", "前半と後半"]


def test_opendocuments_ruby_comments_and_deletions_are_left_out(read):
    body = (
        "<t:tracked-changes><t:p>削除</t:p></t:tracked-changes><t:p><t:ruby><t:ruby-base>漢字"
        "</t:ruby-base><t:ruby-text>かんじ</t:ruby-text></t:ruby><o:annotation><t:p>意見</t:p>"
        "</o:annotation>です<t:note><t:note-citation>i</t:note-citation><t:p>脚注</t:p></t:note></t:p>"
    )
    assert read("a.odt", zipped({"content.xml": ODF.format(body)})) == ["脚注", "漢字です"]


ENTITIES = '<!DOCTYPE a [<!ENTITY b "bb"><!ENTITY c "&b;&b;">]><a>&c;</a>'
BAD_FILES = {
    "not a whole zip": ("a.docx", lambda: word(run("文"))[:-30]),
    "no word/document.xml": ("a.docx", lambda: zipped({"a": "b"})),
    "no content.xml": ("a.odt", lambda: zipped({"a": "b"})),
    "well-formed": ("a.docx", lambda: word("<w:r>")),
    "not plain": ("a.odt", lambda: zipped({"content.xml": ENTITIES})),
    "too deeply": ("a.docx", lambda: word("<w:r>" * 2000)),
    "zip bomb": ("a.docx", lambda: word(" " * (17 << 20))),
    "encrypted, or": ("a.docx", lambda: b"\xd0\xcf\x11\xe0" + bytes(100)),
    "encrypted;": ("a.odt", lambda: zipped({"META-INF/manifest.xml": "<m:encryption-data/>"})),
}


@pytest.mark.parametrize("cause", BAD_FILES)
def test_a_bad_file_is_skipped(refusal, cause):
    name, content = BAD_FILES[cause]
    assert cause in refusal(name, content())
