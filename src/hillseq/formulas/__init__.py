"""Users' formulas: parsed, differentiated, and written as vector code. Flows and maps are built on them."""

from typing import TYPE_CHECKING

from hillseq._doors import front_door

if TYPE_CHECKING:
    from hillseq.formulas._compiler import compile_routine
    from hillseq.formulas._expansion import EPSILON, Clock, Expansion, constants_from
    from hillseq.formulas._parser import Formula
    from hillseq.formulas._program import Program
    from hillseq.formulas._symbolic import Translator
    from hillseq.formulas._system import FormulaSystem, formula_text, listed_names, read_system_file
else:
    __getattr__ = front_door(__name__, __file__)
