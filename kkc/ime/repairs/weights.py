"""What repairs go by. Costs and gains are in nats."""


class Slip:
    """How unlikely each slip is."""

    SHORT_N = 2.5  # minna for minnna
    M_FOR_N = 2.5  # simbun
    SHORT_SOUND = 6.3  # kyoha, kite for kitte. Casual speech drops these on purpose.
    DOUBLED = 7.0
    SWAPPED = 8.0
    DROPPED = 8.5
    NEIGHBOUR = 9.5
    AFTER_N = 10.5  # A vowel lost after n leaves ん, as casual speech does: そんなん.
    BRUSHED = 11.0  # A neighbouring key went down as well.
    EXTRA = 13.0  # Any other letter too many, where it breaks the romaji.


class Latin:
    """What a Latin word costs beyond its rarity."""

    UNBROKEN = 1.0  # Its keys are good romaji.
    SHORT = 2.0  # It has two or three small letters, as any slip may leave.
    UNKNOWN = 4.0
    UNKNOWN_NAME = 1.0  # With a capital, which says that it is Latin.
    ODD_END = 4.0  # An unknown word ends where no particle follows.
    CAPITAL = 6.0  # A capital by itself or an acronym's first: T in Tシャツ.
    NEXT_CAPITAL = 1.0
    SECOND_WORD = -2.0  # A Latin word and a space come before it.
    LAUGH = 1.0  # w at the end.
    SIGN = 0.0  # The whole cost of kg after a number, or of v before one.
    JAPANESE_NAME = 9.0  # The whole cost of Nakano by itself, which is not Nakaの.
    NO_SLIP = 10.5  # A whole word that costs less than this is not mended.
    OFFERED = 12.5  # One that costs less is on the first page, even if it is good romaji.
    OWN_WORD = 6.0  # The whole cost of one that the user has committed before.
    GLUED = 5.0  # Follows another Latin word with nothing between.
    JOINED = 1.5  # Follows one after a mark, or with a capital or a digit.
    ADDRESS = -30.0  # It has a shape that Japanese never has.
    ADDRESS_LETTER = 2.0  # At most, for each letter of an address.
    ADDRESS_CUT = 3.0  # Japanese runs into an address with nothing between.
    UNKNOWN_ENDING = 9.0  # After an address's last dot.
    ADDRESS_CUT_IN_ROMAJI = 9.0  # The address could as well go on.


class Prose:
    """Costs of a word in English, up to which it is English after another Latin word."""

    COMMON = 7.5
    RAREST_IF_JAPANESE = 11.5
    RAREST = 13.0


class Verdict:
    CONVERSION_SHARE = 0.95
    KANA_SHARE = 0.2
    """A gain is these shares of what a conversion and the kana model save, less the penalty."""
    NAME = 2.0
    """Taken off where a repair gives bare nouns, and again where it replaces nothing but names.

    A rare name is often one slip from a usual one."""
    OFFENSIVE = 5.0
    """Taken off where it gives a word that nobody wants to send by mistake."""
    FLUENT, USUAL_PER_KANA = 1.5, 3.5
    """Added for each nat a kana by which mended good romaji costs less than is usual."""
    KNOWN_WORD = 3.0
    """Taken off where what was typed is one long word, which a slip seldom gives."""
    CLOSE_CALL = 3.0
    """The neural ranker is asked about a gain that is this close to being sure, either way."""
    RANKER_SHARE, RANKER_LEAD = 0.8, 1.25
    """The share of what the ranker adds to a saving, beyond what it adds to most."""
    KANA_ALONE = 0.85
    """The kana model's share before any conversion. That gain is a change's promise."""
    BROKEN = 6.0
    """What is added where a stray letter goes, since those are seldom meant."""
    PROMISING = -5.0
    """A change that promises less is not converted. A long line asks for more here too."""
    BEHIND = 5.0
    """Nor is one that is this far behind a rival."""
    CLEAR = 8.0
    """Nor one without rivals that promises this much: it is simply made."""
    CLOSE_CUT = 4.0
    """How far behind another end of a capitalised word may be."""
    SURE = 1.5
    """The gain from which a repair is shown."""
    PHRASE_LENGTH, LENGTH = 12, 3.0
    """A line of more units needs more: so much for each nat of its length."""
    OFFERED_WITHIN = 6.5
    """One that is no further below that, or below the best rival, is a candidate."""
