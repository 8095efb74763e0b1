#include <charconv>
#include <cmath>
#include <graft/weights.hpp>
#include <unordered_map>

#include "tokens.hpp"

namespace graft {
namespace {

bool ends_weight_line(int byte) { return io::is_line_end(byte) || io::starts_comment(byte) || byte == '#'; }

Lit read_weighted_literal(TextInput& input, std::uint32_t num_vars) {
  const std::int32_t number = io::read_literal(input);
  if (number == 0) input.fail("0 is not a literal");
  const Lit literal = Lit::from_dimacs(number);
  if (literal.var().index() >= num_vars) {
    input.fail("unknown literal " + to_string(literal) + ": the formula has " + std::to_string(num_vars) +
               " variables");
  }
  return literal;
}

double read_weight(TextInput& input) {
  if (io::is_line_end(io::skip_blanks(input))) input.fail("expected 'LITERAL WEIGHT', but the weight is missing");
  const std::string word = io::read_number(input);
  const char* const end = word.data() + word.size();
  const bool has_plus = word.starts_with('+') && !word.starts_with("+-");
  double weight = 0;
  const auto [stop, error] = std::from_chars(word.data() + (has_plus ? 1 : 0), end, weight);
  if (error == std::errc::invalid_argument || stop != end) {
    input.fail("expected a weight, found " + excerpt(word) +
               (word.find(',') == std::string::npos ? "" : "; write numbers like 1234.5, without commas"));
  }
  if (!std::isfinite(weight)) input.fail("the weight " + excerpt(word) + " is not a finite number");
  if (error != std::errc() || std::abs(weight) > max_file_weight) {
    input.fail("the weight " + excerpt(word) + " is out of range; the limit is 1e100");
  }
  return weight;
}

}  // namespace

std::vector<LiteralWeight> read_weights(TextInput input, std::uint32_t num_vars) {
  std::vector<LiteralWeight> weights;
  std::unordered_map<Lit, double> listed;
  for (; input.peek() != TextInput::end; input.skip_line()) {
    if (ends_weight_line(io::skip_blanks(input))) continue;
    const Lit literal = read_weighted_literal(input, num_vars);
    const double weight = read_weight(input);
    if (!ends_weight_line(io::skip_blanks(input))) {
      input.fail("unexpected " + excerpt(io::read_word(input)) + " after the weight");
    }
    const auto [known, is_new] = listed.emplace(literal, weight);
    if (known->second != weight) input.fail("literal " + to_string(literal) + " already has another weight");
    if (is_new) weights.push_back({literal, weight});
  }
  return weights;
}

}  // namespace graft
