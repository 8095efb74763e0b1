#include <doctest/doctest.h>

#include <graft/dimacs.hpp>

using namespace graft;

namespace {

/// Each clause as `(1 -2)`, each query as `?(assumptions)`, and then the warnings.
std::string parsed(const std::string& text) {
  std::string content, warnings;
  const auto write = [&content](LitSpan literals) {
    content += "(";
    for (const Lit literal : literals) content += (content.back() == '(' ? "" : " ") + to_string(literal);
    content += ")";
  };
  DimacsReader reader(TextInput::from_string(text, "f"), [&](const std::string& line) { warnings += " " + line; });
  while (const auto query = reader.next()) {
    for (std::size_t index = 0; index < query->num_clauses(); ++index) write(query->clause(index));
    content += "?";
    write(query->assumptions);
  }
  return content + warnings;
}

}  // namespace

TEST_CASE("DIMACS is read as people have it") {
  for (const char* text : {
           "p cnf 3 2\n1 -2 0\n3 0\n",
           "p cnf 3 2\n1 -2 0 3 0",
           "\n\nc caf\xE9\ncomment\n  P\tCNF  3 2 \r\n\t1\r\n\r\n-2\t0\r\nC x\r\n3 0\r\n\x1A",
           "p cnf 3 2 c header\n1 c in a clause\n-2 0 c behind it\nc\n3 0\nc at the end",
           "p cnf 3 2c header\n1c in a clause\n-2 0comment\n3 0c",
           "p cnf 3 2\n+1 -02 0\n3 0\n%\n0\n\n",
           "p cnf 3 2\n1\xC2\xA0-2 0\n\xEF\xBB\xBF 3 0\n",
       }) {
    CAPTURE(text);
    CHECK(parsed(text) == "(1 -2)(3)?()");
  }
  CHECK(parsed("p cnf 0 0\n") == "?()");
  CHECK(parsed("p cnf 268435455 1\n-268435455 0") == "(-268435455)?()");
}

TEST_CASE("a lone 0 is an empty clause, unless it trails the declared clauses") {
  CHECK(parsed("p cnf 1 2\n1 0\n0\n") == "(1)()?()");
  CHECK(parsed("p cnf 1 1\n1 0\n0\n") == "(1)?() f:3: warning: ignored a stray 0 after the declared clauses");
  CHECK(parsed("p cnf 1 1\n1 0\n0\n-1 0\n").starts_with("(1)()(-1)?() f:1: warning"));
}

TEST_CASE("header counts that are off give warnings") {
  CHECK(parsed("c\np cnf 2 3\n1 0\n") == "(1)?() f:2: warning: the header declares 3 clauses, but there are 1");
  CHECK(parsed("p cnf 2 1\n5 0\n") ==
        "(5)?() f:1: warning: the header declares 2 variables, but variable 5 is used");
  CHECK(parsed("p cnf 1 99999999999999999999999\n1 0\n").starts_with("(1)?() f:1: warning"));
  CHECK(parsed("p cnf 2 1\n1 2\n") == "(1 2)?() f:2: warning: the last clause does not end in 0");
}

TEST_CASE("an incremental file is read query by query") {
  CHECK(parsed("p inccnf\n1 2 0\na -1 0\na 0\n3 0\nA 1\n4 0") == "(1 2)?(-1)?()(3)?(1 4)");
  CHECK(parsed("p inccnf\n1 0\n") == "(1)?()");
  CHECK(parsed("p inccnf\na 0\n1 0\n") == "?() f:3: warning: no query follows the last clauses");

  DimacsReader reader(TextInput::from_string("p inccnf\n1 0\na 7 0\nbad"));
  CHECK(reader.next().has_value());
  CHECK(reader.num_vars() == 7);
  CHECK_THROWS_AS((void)reader.next(), InputError);
}

TEST_CASE("a bad DIMACS file is refused with its line and cause") {
  const std::vector<std::pair<std::string, const char*>> cases{
      {"", "f:1: the file has no header"},
      {"c\n1 2 0\n", "f:2: expected 'p cnf VARIABLES CLAUSES' or 'p inccnf', found '1'"},
      {"p cnf 2\n1 0\n", "f:1: the header lacks the number of clauses"},
      {"p cnf -2 1\n", "f:1: expected the number of variables in the header, found '-2'"},
      {"p cnf 2 1 9\n", "f:1: unexpected '9' after the header"},
      {"p cnf 268435456 1\n", "f:1: the header declares more than the limit of 268435455 variables"},
      {"p wcnf 2 1 9\n", "f:1: this is weighted MaxSAT"},
      {"h 1 2 0\n", "f:1: this is weighted MaxSAT"},
      {"p edge 2 1\n", "f:1: the format 'edge' is not supported"},
      {"p cnf 2 1\ne 1 0\n", "f:2: a quantifier line: QDIMACS"},
      {"p cnf 2 1\na 1 0\n", "f:2: an 'a' line: QDIMACS"},
      {"p cnf 2 1\nx1 2 0\n", "XOR clauses are not supported"},
      {"p cnf 2 1\n1 0\np cnf 2 1\n", "f:3: a second header"},
      {"p cnf 2 1\n\n1 2x 0\n", "f:3: expected a literal, found '2x'"},
      {"p cnf 2 1\n1c2 0\n", "f:2: expected a literal, found 'c2'"},
      {"p cnf 2 1\n1 cat 0\n", "f:2: expected a literal, found 'cat'"},
      {"p cnf 2 2\n1 0c-2 0\n", "f:2: expected a literal, found 'c-2'"},
      {"p cnf 2 1\n1 c2 0\n", "f:2: expected a literal, found 'c2'"},
      {"p cnf 2 1\n1-2 0\n", "found '1-2'"},
      {"p cnf 2 1\n1 - 2 0\n", "found '-'"},
      {"p cnf 2 1\n1 -0\n", "found '-0'"},
      {"p cnf 2 1\n1.5 0\n", "found '1.5'"},
      {"p cnf 2 1\n\xE2\x88\x92"
       "1 0\n",
       R"(f:2: unexpected text '\xE2\x88\x921')"},
      {"p cnf 2 1\n-268435456 0\n", "f:2: literal '-268435456' is beyond the limit"},
      {"p cnf 2 1\n18446744073709551617 0\n", "'18446744073709551617' is beyond the limit"},
      {"p cnf 2 1\n" + std::string(1000, 'z'), "f:2: unexpected text 'zzz"},
      {"p cnf 2 3\n1 0\n2\n\n", "f:3: the last clause does not end in 0"},
      {"p cnf 2 2\n1 0\n%\n-1 0\n", "f:4: unexpected '-1' after the end mark"},
      {"p inccnf\n1\na 0\n", "f:3: the clause before this query does not end in 0"},
      {"p inccnf\na 1\n", "f:2: the last query does not end in 0"},
  };
  for (const auto& entry : cases) {
    CHECK_THROWS_WITH_AS(parsed(entry.first), doctest::Contains(entry.second), InputError);
  }
}
