#include <doctest/doctest.h>

#include <graft/weights.hpp>

using namespace graft;

namespace {

std::vector<std::pair<int, double>> weights_of(const std::string& text) {
  std::vector<std::pair<int, double>> pairs;
  for (const auto& [literal, weight] : read_weights(TextInput::from_string(text, "w"), 9)) {
    pairs.emplace_back(literal.to_dimacs(), weight);
  }
  return pairs;
}

}  // namespace

TEST_CASE("weights may be fractions, zero or negative") {
  const std::vector<std::pair<int, double>> expected{{1, 2.5}, {-1, 0}, {9, -300}, {2, 0.5}};
  CHECK(weights_of("c heavy\r\n1 2.5\r\n\r\n  -1\t0 # free\n+9 -3e2\n1 2.50\n2 +.5") == expected);
  CHECK(weights_of("1 2.5c heavy\n-1 0#free\n9 -300.#\n2 .5") == expected);
  CHECK(weights_of("").empty());
}

TEST_CASE("a bad weight is refused with its line and cause") {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"1 1\n2 nan\n", "w:2: the weight 'nan' is not a finite number"},
      {"2 -inf\n", "w:1: the weight '-inf' is not a finite number"},
      {"2 1e999\n", "out of range"},
      {"2 -1e101\n", "out of range"},
      {"2 1,5\n", "without commas"},
      {"2 +-1\n", "expected a weight"},
      {"2 heavy\n", "expected a weight, found 'heavy'"},
      {"2\n3 1\n", "w:1: expected 'LITERAL WEIGHT', but the weight is missing"},
      {"2 1 0\n", "unexpected '0' after the weight"},
      {"0 1\n", "0 is not a literal"},
      {"x 1\n", "expected a literal, found 'x'"},
      {"\n-10 1\n", "w:2: unknown literal -10: the formula has 9 variables"},
      {"2 1\n2 3\n", "w:2: literal 2 already has another weight"},
  };
  for (const auto& entry : cases) {
    CHECK_THROWS_WITH_AS(weights_of(entry.first), doctest::Contains(entry.second), InputError);
  }
}
