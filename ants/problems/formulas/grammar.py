"""The grammar of one expression."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from lark import Lark, Token, UnexpectedInput
from lark.exceptions import VisitError

from ...common.formatting import quoted
from .terms import Builder, Term
from .tokens import Tokens
from .vocabulary import MisreadError

_GRAMMAR = """
?choice: either | either IF either ELSE choice -> python_choice
       | either THEN choice COLON choice -> c_choice
       | IF OPEN choice CLOSE either ELSE choice -> r_choice
?either: both | either OR both -> logic
?both: negated | both AND negated -> logic
?negated: test | NOT negated -> negation
?test: sum | test COMPARE sum -> compare
?sum: product | sum (PLUS | MINUS) product -> add
?product: signed | product TIMES signed -> multiply | product OVER signed -> divide
        | product (DOT | MOD) signed -> infix
?signed: adjacent | (PLUS | MINUS) signed -> sign
?adjacent: power | adjacent power -> adjoin
?power: atom | atom POWER exponent -> raise_to
?exponent: power | (PLUS | MINUS) exponent -> sign
?atom: operand | NAME operand -> call | NAME POWER operand operand -> call_raised
     | NAME OPEN choice (COMMA choice)+ CLOSE -> call_with_many | FRACTION group group -> fraction
     | (ROOT | LOG_BASE) group operand -> call_with_degree | BIG group group group -> big
     | OPEN choice (COMMA choice)+ CLOSE -> listed
?operand: simple | group | (VARIABLE | KNOWN) AT OPEN choice CLOSE -> element
        | (VARIABLE | KNOWN) AT OPEN [sum] COLON [sum] CLOSE -> sliced
simple: NUMBER | CONSTANT | VARIABLE | KNOWN
group: OPEN choice CLOSE | BAR_OPEN sum BAR_CLOSE | OPEN sum COLON sum CLOSE -> counting
%declare PLUS MINUS TIMES OVER POWER NAME OPEN CLOSE BAR_OPEN BAR_CLOSE COMMA FRACTION NUMBER
%declare CONSTANT VARIABLE KNOWN AT BIG ROOT LOG_BASE DOT MOD COMPARE AND OR NOT IF ELSE THEN COLON
"""


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, start="choice", parser="lalr")


def parse(tokens: Tokens, terms: Mapping[str, Term]) -> Term:
    """Return the term that the tokens form. Raise `MisreadError` if it could mean two things."""
    source = tokens.source
    piece = None
    parser: Any = _parser().parse_interactive()
    try:
        for piece in tokens.pieces:
            parser.feed_token(Token(piece.kind, piece))
        piece = None
        term: Term = Builder(terms, source.notations).transform(parser.feed_eof())
    except UnexpectedInput:
        if piece is None:
            source.refuse("The formula is incomplete.", len(source.text))
        raise MisreadError(f"{quoted(piece.text)} is not expected here.", piece) from None
    except VisitError as error:
        raise error.orig_exc from None
    return term
