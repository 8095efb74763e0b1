"""Drives graft-smt over a pipe with pySMT's generic solver wrapper. Exit code 77 says that pySMT is missing."""

import sys
import unittest
from fractions import Fraction
from typing import Any

try:
    from pysmt import logics, oracles, shortcuts as smt, typing as sorts
except ImportError:
    print("skipped: pysmt is not installed; see requirements/test.txt")
    sys.exit(77)


def solve(formula: Any) -> Any:
    """A model that pySMT has checked, or None. The logic is the one that pySMT finds for the formula."""
    with smt.Solver(name="graft", logic=oracles.get_logic(formula)) as solver:
        solver.add_assertion(formula)
        if not solver.solve():
            return None
        model = {symbol: solver.get_value(symbol) for symbol in formula.get_free_variables()}
    assert formula.substitute(model).simplify().is_true()
    return model


class Client(unittest.TestCase):
    def test_integers(self) -> None:
        hello, world = ([smt.Symbol(letter, sorts.INT) for letter in word] for word in ("hello", "world"))
        digits = smt.And(smt.And(1 <= letter, letter < 10) for letter in set(hello + world))
        self.assertIsNotNone(solve(digits & smt.Plus(hello).Equals(smt.Plus(world)) & smt.Plus(hello).Equals(25)))
        x, y = hello[:2]
        self.assertIsNotNone(solve((x + 1 <= y) & (y < -3)))
        self.assertIsNone(solve((2 * x).Equals(2 * y + 1)))

    def test_reals(self) -> None:
        r, s = smt.Symbol("ratio", sorts.REAL), smt.Symbol("a real", sorts.REAL)
        model = solve((3 * r + s).Equals(0) & s.Equals(1))
        self.assertEqual(model[r].constant_value(), Fraction(-1, 3))
        n = smt.Symbol("n", sorts.INT)
        self.assertIsNone(solve((r > 0) & (r < 1) & smt.ToReal(n).Equals(r)))

    def test_functions_in_scopes(self) -> None:
        x, y = smt.Symbol("x", sorts.INT), smt.Symbol("y", sorts.INT)
        f = smt.Symbol("f", sorts.FunctionType(sorts.INT, [sorts.INT]))
        with smt.Solver(name="graft", logic=logics.QF_UFLIA) as solver:
            solver.add_assertion(x <= y)
            for _ in range(2):
                solver.push()
                solver.add_assertion(f(x) < f(y))
                self.assertTrue(solver.solve())
                self.assertFalse(solver.is_sat(y <= x))
                solver.pop()
            self.assertTrue(solver.is_sat(y <= x))

    def test_arrays(self) -> None:
        a = smt.Symbol("a", sorts.ArrayType(sorts.INT, sorts.INT))
        i, j = smt.Symbol("i", sorts.INT), smt.Symbol("j", sorts.INT)
        self.assertIsNotNone(solve(a.Select(i).Equals(3) & (a.Store(i, smt.Int(4)).Select(j) < 0)))
        zeros = smt.Array(sorts.INT, smt.Int(0))
        self.assertIsNone(solve(a.Equals(zeros) & (a.Store(i, smt.Int(1)).Select(j) < 0)))


if __name__ == "__main__":
    smt.get_env().enable_infix_notation = True
    smt.get_env().factory.add_generic_solver("graft", [sys.argv.pop(1)], list(logics.PYSMT_QF_LOGICS))
    unittest.main()
