"""The ways in which one word can depend on a later one."""

from enum import IntEnum, auto


class Slot(IntEnum):
    NONE = 0
    WO = auto()
    GA = auto()
    NI = auto()
    DE = auto()
    TO = auto()
    KARA = auto()
    FOCUS = auto()  # 腹も立つ
    NO = auto()
    BARE = auto()  # 腹立つ
    ADVERB = auto()
    MODIFIER = auto()  # 立てた腹, 熱いお茶


PARTICLE_SLOTS = {
    "を": Slot.WO,
    "が": Slot.GA,
    "に": Slot.NI,
    "へ": Slot.NI,
    "で": Slot.DE,
    "と": Slot.TO,
    "から": Slot.KARA,
    "の": Slot.NO,
    **dict.fromkeys(
        ("は", "も", "さえ", "すら", "こそ", "しか", "まで", "だけ", "ばかり", "など", "なんて",
         "なんか", "でも", "くらい", "ぐらい"),
        Slot.FOCUS,
    ),
}  # fmt: skip

# The slots that can stand in for an expression's own particle.
STAND_INS = {
    Slot.WO: (Slot.FOCUS, Slot.BARE, Slot.MODIFIER, Slot.GA),  # 油が売られる
    Slot.GA: (Slot.FOCUS, Slot.BARE, Slot.MODIFIER, Slot.NO),
    Slot.NO: (Slot.FOCUS, Slot.GA),
    Slot.FOCUS: (Slot.GA,),
}
