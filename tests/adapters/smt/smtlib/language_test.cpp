#include <doctest/doctest.h>

#include "checks.hpp"

namespace graft::smt::test {
namespace {

TEST_CASE("operators associate and chain as the standard says") {
  check_valid(uf, "(= (=> p q false) (not (and p q)))");
  check_valid(uf, "(= (xor p q true) (= p q))");
  check_valid(uf, "(=> (= a b c) (= (f a) (f c)))");
  check_valid(uf, "(not (distinct p q (= a b)))");
  check_valid(uf, "(and (and) (not (or)) (distinct a))");
  check_valid(lra, "(=> (< x y z 1) (> 1 x))");
  check_valid(lra, "(= (- x y z) (+ x (- y) (* z (- 1))))");
  check_valid(lra, "(= (/ x 2 0.25) (* 2 x) (* (+ 1 3) x (/ 1 2)) (* -2 (- x)))");
}

TEST_CASE("let binds in parallel, hides, and ends") {
  check_valid(lra, "(= (let ((x y) (y x)) (- x y)) (- y x))");
  check_valid(lra, "(= (+ (let ((x 1)) (let ((x (+ x 1))) x)) x) (+ x 2))");
  check_valid(uf, "(let ((f p) (and q)) (= (or f and) (or p q)))");
  CHECK(run(uf + "(assert (let ((p false)) oops))(assert p)(check-sat)").ends_with("unknown\n"));
}

TEST_CASE("sorts and functions can be declared and defined") {
  const std::string pairs =
      "(set-logic QF_UF)(declare-sort Pair 2)(declare-sort U 0)(define-sort Twin (T) (Pair T T))"
      "(declare-const s (Twin U))(declare-const t (Pair U U))(declare-fun first ((Twin U)) U)";
  check_valid(pairs, "(=> (= s (as t (Twin U))) (= (first s) ((as first U) t)))");
  check_refused(pairs + "(declare-const u (Twin Bool))(assert (= s u))", "'(Pair U U)', not '(Pair Bool Bool)'");
  check_valid(lra + "(define-fun times ((x Real) (y Real)) Real (* x y))(define-const two Real 2)",
              "(= (times y two) (+ y y))");
  check_valid(uf + "(declare-fun + (U) U)(declare-const |a b| U)", "(=> (= |a| |a b|) (= (+ a) (+ |a b|)))");
}

TEST_CASE("numbers are exact") {
  const std::string big = "1" + repeat("0", 60);
  check_valid(idl, "(=> (> (- x y) " + big + ") (>= (- x y) (+ 1 " + big + ")))");
  CHECK(run(rdl + "(assert (< 0 (- x y) (/ 1 " + big + ")))(check-sat)") == "sat\n");
  CHECK(run(lra + "(assert (= (* 3 x) (- 010)))(assert (= y 2))(check-sat)(get-value (x (+ y  1) (< x y)))") ==
        "sat\n((x (- (/ 10.0 3.0)))\n ((+ y 1) 3.0)\n ((< x y) true))\n");
}

TEST_CASE("differences may be spelled in any way") {
  check_valid(idl, "(= (< (+ x 2) y) (<= (- x y) (- 3)) (>= (- (+ y y) (+ x x)) 5) (> (* 2 y) (+ x z x 4 (- z))))");
  check_valid(idl, "(distinct (* 2 x) (+ y y 1))");
  check_valid(idl, "(>= (ite (< x y) (- y x) (- x y)) 0)");
  check_valid(idl, "(<= (+ x (ite p 1 0) (ite (< y z) 1 0)) (+ x 2))");
  check_valid(rdl, "(= (<= (- (+ x x x) (+ y y y)) 1) (<= x (+ y (/ 1 3))))");
}

TEST_CASE("without a logic, the theories stand side by side") {
  check_valid("(declare-const n Int)(declare-const r Real)(declare-sort U 0)(declare-fun f (Bool) U)",
              "(=> (< 0 n 2) (> r (ite (= n 1) 2 0)) (= (f (> (* 2 r) 3)) (f true)))");
}

TEST_CASE("a wide distinct works in both polarities") {
  std::string script = uf;
  std::string all = "(distinct";
  for (int i = 0; i < 60; ++i) {
    script += "(declare-const d" + std::to_string(i) + " U)";
    all += " (f d" + std::to_string(i) + ')';
  }
  check_valid(script, "(=> " + all + ") (distinct d7 d41))");
  CHECK(run(script + "(assert (xor p " + all + ")))(check-sat-assuming (p))(check-sat-assuming ((not p)))") ==
        "sat\nsat\n");
}

TEST_CASE("constants that define each other in a circle keep their meaning") {
  CHECK(run(uf + "(assert (= a (f b)))(assert (= b (f a)))(assert (distinct (f a) (f b)))(check-sat)") == "sat\n");
  CHECK(run(uf + "(assert (= p (not q)))(assert (= q (or p (and p (= a b)))))(check-sat)") == "unsat\n");
  CHECK(run(idl + "(assert (= x (+ y 1)))(assert (= y (+ z 1)))(assert (= z x))(check-sat)") == "unsat\n");
}

TEST_CASE("a broken symmetry does not outlive its check") {
  const std::string script =
      uf + "(declare-const t U)(assert (distinct a b c))(assert (or (= t a) (= t b) (= t c)))";
  for (const char* choice : {"(= t a)", "(= t b)", "(= t c)"}) {
    CHECK(run(script + "(check-sat)(assert " + choice + ")(check-sat)") == "sat\nsat\n");
    CHECK(run(script + "(check-sat)(check-sat-assuming (" + choice + "))") == "sat\nsat\n");
  }
}

TEST_CASE("pop and reset take back assertions and names") {
  CHECK(run(uf + "(push 3)(declare-const r Bool)(assert false)(check-sat)(pop 1)(declare-const r U)(check-sat)"
                 "(push)(assert (distinct r r))(check-sat)(pop 3)(check-sat)") == "unsat\nsat\nunsat\nsat\n");
  CHECK(run(uf + "(assert false)(check-sat)(reset-assertions)(declare-const p Bool)(check-sat)") == "unsat\nsat\n");
  CHECK(run(uf + "(assert false)(reset)" + idl + "(check-sat)") == "sat\n");
  CHECK(run("(set-option :global-declarations true)(push 1)(declare-const p Bool)(pop 1)(assert p)(check-sat)") ==
        "sat\n");
  check_refused(uf + "(push 1)(assert (! p :named n))(pop 1)(assert n)", "'n' is not declared");
  check_refused("(push 999999999999)(pop 1000000000000)", "cannot pop");
}

TEST_CASE("a long series of scopes stays right while solvers are renewed") {
  std::string script = idl + "(assert (< x y))";
  for (int i = 0; i < 800; ++i) {
    script += "(push 1)(assert (< y (+ x " + std::to_string(i % 2 == 0 ? i + 2 : -i) + ")))(check-sat)(pop 1)";
  }
  CHECK(run(script) == repeat("sat\nunsat\n", 400));
}

TEST_CASE("queries are answered") {
  const std::string named = "(set-option :produce-unsat-cores true)" + uf +
                            "(assert (! (= a b) :named |one 1|))(assert (! (or p (! q :named inner)) :named two))";
  CHECK(run(named + "(assert (! (distinct (f a) (f b)) :weight 1 :named three))(check-sat)(get-unsat-core)") ==
        "unsat\n(|one 1| three)\n");
  CHECK(run(named + "(assert (not q))(check-sat)(get-assignment)") ==
        "sat\n((|one 1| true) (inner false) (two true))\n");
  CHECK(run(uf + "(assert p)(check-sat-assuming (q (not p)))(get-unsat-assumptions)") == "unsat\n((not p))\n");
  CHECK(run("(declare-const |x y| Int)(assert (= |x y| (- 2)))(check-sat)(get-model)") ==
        "sat\n(\n  (define-fun |x y| () Int (- 2))\n)\n");
  CHECK(run("(set-option :produce-assertions true)" + uf + "(assert ( or p\n q))(get-assertions)") ==
        "((or p q))\n");
  CHECK(run("(echo \"a \"\"b\"\" ;(\")(get-info :name)(get-info :x)(get-option :print-success)") ==
        "\"a \"\"b\"\" ;(\"\n(:name \"graft-smt\")\nunsupported\nfalse\n");
  CHECK(has(run("(check-sat)(get-info :all-statistics)"), ":conflicts 0"));
}

TEST_CASE("print-success answers every command once") {
  CHECK(run("(set-option :print-success true)(reset)(push 1)") == "success\nsuccess\nsuccess\n");
  CHECK(run("(set-option :print-success true)(set-info :source |a\nb|)(set-option :new (1 2))(push 1)(check-sat)"
            "(exit)(check-sat)") == "success\nsuccess\nunsupported\nsuccess\nsat\nsuccess\n");
}

TEST_CASE("errors give line, column and cause") {
  CHECK(run(uf + "\n(assert (and p\n   (f p)))") ==
        "(error \"line 4 column 4: argument 1 of 'f' must have sort 'U', not 'Bool'\")\n");
  check_refused(uf + "(assert a)", "line 2 column 9: an assertion must have sort 'Bool'");
  check_refused(uf + "(assert (not p q))", "'not' takes 1 argument, not 2");
  check_refused(uf + "(declare-const a U)", "line 2 column 16: 'a' is already declared");
  check_refused(uf + "(declare-const and Bool)", "built in");
  check_refused(uf + "(assert (let ((v p) (v q)) v))", "'v' is bound twice");
  check_refused(uf + "(assert (as a Bool))", "must have sort 'Bool'");
  check_refused(uf + "(assert (or p", "the end of the input");
  check_refused(uf + "(assert |p)", "never closed");
  check_refused(uf + "(assert {)", "unexpected character '{'");
  check_refused(lra + "(assert (< x 1e3))", "'1e3'");
  check_refused(uf + "(check-sat-assuming (a))", "an assumption must have sort 'Bool'");
  check_refused(uf + "(get-model)", "there is no model");
  check_refused(uf + "(get-unsat-core)", ":produce-unsat-cores");
  check_refused(uf + "(assert p)(set-option :produce-unsat-cores true)", "before any assertion");
  check_refused(uf + "(set-logic QF_LRA)", "only once");
}

TEST_CASE("a term outside the declared logic is accepted if it can be decided") {
  check_valid(idl, "(=> (< (+ x y) z) (< x (- z y)))");
  check_valid(idl, "(= (< x 1.5) (<= x 1))");
  check_valid(rdl, "(=> (< 0 (* 2 x) y) (< x y))");
  check_valid(lra + "(declare-fun g (Real) Real)", "(=> (<= x y x) (= (g x) (g y)))");
  check_valid(lra + "(declare-const n Int)", "(and (= (mod 7 2) 1) (not (< 0 (+ n 1) 1)))");
  check_valid(uf + "(declare-const n Int)", "(=> (= (f a) (ite (< n 0) b b)) (= (f a) b))");
  CHECK(run(lra + "(check-sat)(get-value (3))") == "sat\n((3 3.0))\n");
  CHECK(run(idl + "(check-sat)(get-value (3))") == "sat\n((3 3))\n");
}

TEST_CASE("what cannot be decided is refused by name, where it is used") {
  check_refused(lra + "(assert (< (* x y) 1))",
                "line 2 column 9: '*' of two terms that are not constant is nonlinear");
  check_refused(idl + "(check-sat-assuming ((= (mod x y) 0)))", "'mod'");
  check_refused(uf + "(assert (forall ((v U)) p))", "'forall' is not supported");
  check_refused(uf + "(assert (= #b01 #b10))", "'#b01' is not supported");
  const std::string unused =
      idl +
      "(define-sort Byte () (_ BitVec 8))(declare-const v Byte)(declare-fun s (Int) String)"
      "(define-fun all ((x Int)) Bool (forall ((y Int)) (< x y)))(define-fun also () Bool (all 1))"
      "(define-fun square ((x Int)) Int (* x x))(define-fun low () Bool (bvult #x00 #x01))\n";
  check_valid(unused, "(< x (+ x (square 3)))");
  check_refused(unused + "(assert (= v v))", "line 3 column 12: 'v' cannot be used: the indexed name 'BitVec'");
  check_refused(unused + "(assert (= (s 1) (s 2)))", "'String'");
  check_refused(unused + "(assert also)", "'also' cannot be used: 'forall'");
  check_refused(unused + "(assert (< (square x) 2))", "nonlinear");
  check_refused(idl + "(define-fun typo () Bool (< x w))", "'w' is not declared");
}

TEST_CASE("division by zero is an uninterpreted function of the dividend") {
  const auto check_operator = [](const std::string& op) {
    CAPTURE(op);
    const std::string start = idl + "(assert (= (" + op + " x 0) 7))";
    CHECK(run(start + "(check-sat)(assert (= x y))(assert (= (" + op + " y 0) 8))(check-sat)") == "sat\nunsat\n");
    CHECK(run(start + "(assert (= x 3))(check-sat)(get-value ((= 7 (" + op + " 3 0))))").ends_with(" true))\n"));
  };
  for (const char* op : {"div", "mod", "/"}) check_operator(op);
  CHECK(run(idl + "(assert (= x 5 (div x 0)))(assert (= (mod x 0) 1))(check-sat)") == "sat\n");
  check_valid(idl + "(define-fun safe ((a Int) (b Int)) Int (ite (= b 0) 0 (div a b)))", "(= (safe x 0) 0)");
}

TEST_CASE("a factor or a divisor may be a number in every case") {
  CHECK(run(idl + "(assert (= x 8))(assert (= y (mod 42 x)))(check-sat)(get-value (y))") == "sat\n((y 2))\n");
  check_valid(idl, "(= (* x (+ 1 (ite p 1 2))) (ite p (+ x x) (+ x x x)))");
  check_valid(idl + "(assert (= y (+ z 1)))(assert (= z (ite p 1 (- 1))))",
              "(= (div x y) (ite p (div x 2) (div x 0)))");
  // Each scope has its own equations.
  const std::string ask = "(assert (= (* x y) 6))(check-sat)(pop 1)";
  CHECK(run(idl + "(push 1)(assert (= x 2))" + ask + "(push 1)(assert (= x 4))" + ask) == "sat\nunsat\n");
  check_refused(idl + "(push 1)(assert (= x 2))(assert (= (* x y) 6))(pop 1)(assert (= (* x y) 6))", "nonlinear");
  check_refused(idl + "(assert (= x y))(assert (= (* x y) 6))", "nonlinear");
  CHECK(run("(set-option :produce-unsat-cores true)" + idl +
            "(assert (! (= x 4) :named four))(check-sat-assuming ((= (* x y) 6)))(get-unsat-core)") ==
        "unsat\n(four (= (* x y) 6))\n");
}

TEST_CASE("stores may cover a declared sort") {
  const std::string start =
      "(declare-sort U 0)(declare-const a U)(declare-const b U)(declare-const c U)(declare-const unused U)"
      "(define-fun all ((v Bool)) (Array U Bool) ((as const (Array U Bool)) v))"
      "(assert (= (store (store (all false) a true) b true) (all true)))";
  CHECK(run(start + "(check-sat)(get-value ((distinct a b unused)))") == "sat\n(((distinct a b unused) false))\n");
  CHECK(run(start + "(check-sat-assuming ((distinct a b c)))(check-sat-assuming ((distinct a b)))") ==
        "unsat\nsat\n");
  const std::string three = "(distinct c (as @s1_7 U) (as @s1_8 U) (as @s1_9 U))";
  CHECK(run(start + "(push 1)(assert " + three + ")(check-sat)(pop 1)(check-sat)") == "unsat\nsat\n");
  CHECK(run(start + "(check-sat-assuming (" + three + "))(check-sat)") == "unsat\nsat\n");
}

TEST_CASE("small integer problems with far-flung solutions do not stall") {
  const auto answer = [](const char* name) {
    return run_input(TextInput::open(std::string(GRAFT_SOURCE_DIR "/tests/adapters/smt/smtlib/") + name), {},
                     {.conflicts = 150});
  };
  CHECK(answer("mixed-equalities.smt2") == "sat\n");
  CHECK(answer("long-factors.smt2") == "sat\n");
}

TEST_CASE("a limit ends get-value") {
  std::string term = "x";
  for (int i = 0; i < 100'000; ++i) term.insert(term.size(), " " + std::to_string(i) + ')');
  term = repeat("(+ ", 100'000) + term;
  const std::string start = idl + "(assert (= x 1" + repeat("0", 90'000) + "))(check-sat)(set-option :timeout 1)";
  const std::string output = run(start + "(get-value (" + term + "))(get-value (p))");
  CHECK(has(output, "a limit was reached"));
  CHECK(output.ends_with("((p false))\n"));
}

TEST_CASE("the operators of integers and reals mean what the standard says") {
  const std::string mixed = "(set-logic ALL)(declare-const n Int)(declare-const r Real)";
  check_valid(mixed,
              "(and (= (div (- 7) 2) (- 4)) (= (div 7 (- 2)) (- 3)) (= (mod (- 7) (- 2)) 1) (= (div 100 5 2) 10))");
  check_valid(mixed, "(and (= n (+ (* (- 3) (div n (- 3))) (mod n (- 3)))) (<= 0 (mod n (- 3)) 2))");
  check_valid(mixed, "(and (>= (abs n) n) (= (abs n) (abs (- n))) (= (abs (- 2.5)) 2.5))");
  check_valid(mixed, "(= ((_ divisible 4) n) (= (mod n 4) 0))");
  check_valid(mixed, "(and (<= (to_real (to_int r)) r) (< r (+ (to_int r) 1)) (= (to_int (- 0.5)) (- 1)))");
  check_valid(mixed, "(and (is_int (to_real n)) (not (is_int (+ n 0.5))) (= (/ 1 2) 0.5))");
  check_refused(mixed + "(assert (= (mod r 2) 0))", "argument 1 of 'mod' must have sort 'Int', not 'Real'");
  check_refused(mixed + "(assert ((_ divisible 0) n))", "must be positive");
}

TEST_CASE("arrays are read and written") {
  const std::string arrays =
      "(define-sort Map (E) (Array Int E))(declare-const a (Map Int))(declare-const m (Map (Map Real)))"
      "(declare-const i Int)(define-fun put ((b (Map Int)) (j Int)) (Map Int) (store b j j))";
  check_valid(arrays, "(and (= (select (put a i) i) i) (= (store a i (select a i)) a))");
  check_valid(arrays, "(= (select (select (store m i ((as const (Map Real)) 1)) i) 7) 1)");
  CHECK(run(arrays + "(assert (= a (put ((as const (Map Int)) 0) 2)))(check-sat)(get-value (a))") ==
        "sat\n((a (store ((as const (Array Int Int)) 0) 2 2)))\n");
  check_refused(arrays + "(assert (select i i))", "argument 1 of 'select' must be an array");
  check_refused(arrays + "(assert (= a (store a true 1)))", "argument 2 of 'store' must have sort 'Int'");
  check_refused(arrays + "(assert (= i ((as const Int) 1)))", "'const' needs an array sort");
  check_refused("(declare-const s (Array (Array Bool Bool) Int))\n(assert (= s s))",
                "line 2 column 12: 's' cannot be used");
}

TEST_CASE("the first array sort leaves the last answer as it is") {
  const std::string start = "(set-option :produce-unsat-cores true)" + uf +
                            "(declare-const x Real)(assert (< 1 x 9))"
                            "(assert (! (distinct a b (f a) (f c)) :named apart))";
  const std::string values = "(get-value (x a b c (f a) (f b) (f c) p))";
  const std::string before = run(start + "(check-sat)" + values);
  CHECK(run(start + "(check-sat)(eval (select ((as const (Array U Int)) 3) a))" + values) ==
        "sat\n3\n" + before.substr(4));
  CHECK(run(start + "(check-sat-assuming ((= a c)))(declare-const m (Array U U))(get-unsat-core)") ==
        "unsat\n(apart (= a c))\n");
}

TEST_CASE("a script's own names stay apart from those of the arrays") {
  const std::string arrays = "(declare-const a (Array Int Int))(declare-const b (Array Int Int))";
  CHECK(run(arrays + "(declare-fun const (Int) (Array Int Int))(declare-fun select ((Array Int Int) Int) Int)"
                     "(assert (distinct (select (store a 0 1) 0) 1))(assert (= (const 0) (const 1)))(check-sat)") ==
        "sat\n");
  CHECK(run(arrays + "(assert (distinct a b))(check-sat)(declare-const diff!0 Int)"
                     "(assert (= (select a diff!0) (select b diff!0)))(check-sat)") == "sat\nsat\n");
  CHECK(run("(push 1)" + arrays + "(pop 1)(declare-sort Array 2)" + arrays + "(check-sat)(eval a)") ==
        "sat\n(as @s2_0 (Array Int Int))\n");
}

TEST_CASE("different symbols never become one term") {
  check_valid(idl + "(define-fun less ((y Int)) Bool (< y x))(define-fun flip ((x Int) (y Int)) Bool (less y))",
              "(= (flip y z) (< z x))");
  check_valid(
      idl +
          "(define-fun minus ((a Int) (b Int)) Int (- a b))(define-fun back ((a Int) (b Int)) Int (minus b a))"
          "(declare-const |0| Int)(define-fun add ((a Int)) Int (+ a |0|))",
      "(and (= (back x y) (- y x)) (= (add 1) (+ |0| 1)))");
  check_valid(idl + "(define-fun mod ((a Int) (b Int)) Int a)", "(= (mod x 2) x)");
  CHECK(run("(set-logic QF_UF)(declare-sort Int 0)(declare-const i Int)(check-sat)(get-value (i))") ==
        "sat\n((i (as @s1_0 Int)))\n");
  check_refused(idl + "(define-fun g ((a Int)) Int (! (+ a 1) :named n))", "has a parameter");
  check_valid(idl + "(define-fun g ((a Int)) Int (+ a (! (+ x 1) :named n)))", "(= (g 0) n)");
}

TEST_CASE("a lost assertion never leads to sat") {
  for (const char* fault : {"(assert r)", "(asert p)", "assert p", "(declare-const r Bool (assert false))"}) {
    CAPTURE(fault);
    CHECK(run(uf + "(push 1)" + fault +
              "(check-sat)(get-info :reason-unknown)(assert false)(check-sat)(pop 1)(check-sat)")
              .ends_with(")\nunknown\n(:reason-unknown incomplete)\nunsat\nsat\n"));
  }
  CHECK(run("(set-logic QF_BV)(declare-const v (_ BitVec 1))(assert (distinct v v))(check-sat)")
            .ends_with(")\nunknown\n"));
  CHECK(run(uf + "(get-value (p))(check-sat)").ends_with(")\nsat\n"));
}

TEST_CASE("deep terms need no stack") {
  constexpr std::size_t depth = 30'000;
  const auto nest = [](const std::string& opening, const std::string& core) {
    return repeat(opening, depth) + core + repeat(")", depth);
  };
  CHECK(run(lra + "(assert " + nest("(let ((x (+ x 1))) ", "(< x y)") + ")(check-sat)") == "sat\n");
  CHECK(run(uf + "(assert " + nest("(or p (and q ", "(= a b)") + repeat(")", depth) + ")(check-sat)") == "sat\n");
  CHECK(run(uf + "(define-fun g ((v U)) U " + nest("(f ", "v") + ")(assert (distinct a (g b)))(check-sat)") ==
        "sat\n");
  CHECK(run(uf + "(declare-fun r (Bool) Bool)(assert " + nest("(r ", "p") + ")(check-sat)") == "sat\n");
}

TEST_CASE("input beyond the limits is refused") {
  check_refused(lra + "(assert (< x " + repeat("9", 100'001) + "))", "digits");
  check_refused(lra + "(assert (let ((n 10)) " + repeat("(let ((n (* n n))) ", 60), "digits");
  const std::string huge = "(assert (let ((n " + repeat("9", 60'000) + ")) (< 1 (* n (* n x)))))";
  check_refused(lra + huge + "(check-sat)", "digits");
  CHECK(run(lra + "(push 1)" + huge + "(check-sat)(pop 1)(check-sat)").ends_with(")\nsat\n"));
  CHECK(run(rdl + "(push 1)" + huge + "(pop 1)(assert (< (- x y) 0))(check-sat)") == "sat\n");
  check_refused("(declare-sort L 1)(declare-const v " + repeat("(L ", 1000), "deeper than");
  check_refused("(declare-sort P 2)(define-sort D (T) (P T T))(declare-const v " + repeat("(D ", 60) + "Bool" +
                    repeat(")", 61),
                "longer than");
  check_refused("(declare-sort L 99999999999)", "longer than");
  check_refused(idl + "(assert (distinct" + repeat(" x", 2'001) + "))", "'distinct' has more");
  std::string doubling = uf + "(define-fun g0 ((v U)) U " + repeat("(f ", 1025) + 'v' + repeat(")", 1026);
  for (int i = 0; i < 11; ++i) {
    const std::string inner = "(g" + std::to_string(i) + ' ';
    doubling.append("(define-fun g" + std::to_string(i + 1)).append(" ((v U)) U " + inner).append(inner + "v)))");
  }
  check_refused(doubling, "expands to more than");
  CHECK_THROWS_AS(run(repeat(")", 1000)), InputError);
}

}  // namespace
}  // namespace graft::smt::test
