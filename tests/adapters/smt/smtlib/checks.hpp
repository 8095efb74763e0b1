#pragma once

#include <doctest/doctest.h>

#include <string>

#include "script.hpp"
#include "support/sandbox.hpp"

namespace graft::smt::test {

using graft::test::has;

inline const std::string uf =
    "(set-logic QF_UF)(declare-sort U 0)(declare-const a U)(declare-const b U)(declare-const c U)"
    "(declare-fun f (U) U)(declare-const p Bool)(declare-const q Bool)\n";
inline const std::string idl =
    "(set-logic QF_IDL)(declare-const x Int)(declare-const y Int)(declare-const z Int)"
    "(declare-const p Bool)\n";
inline const std::string reals = "(declare-const x Real)(declare-const y Real)(declare-const z Real)\n";
inline const std::string rdl = "(set-logic QF_RDL)" + reals;
inline const std::string lra = "(set-logic QF_LRA)" + reals;

inline std::string repeat(const std::string& text, std::size_t count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

inline void check_valid(const std::string& start, const std::string& formula) {
  INFO(formula.substr(0, 200));
  CHECK(run(start + "(assert (not " + formula + "))(check-sat)") == "unsat\n");
  CHECK(run(start + "(assert " + formula + ")(check-sat)") == "sat\n");
}

inline void check_refused(const std::string& script, const std::string& cause) {
  const std::string output = run(script);
  INFO(script.substr(0, 300), "\n", output);
  CHECK(output.starts_with("(error \"line "));
  CHECK(has(output, cause));
}

}  // namespace graft::smt::test
