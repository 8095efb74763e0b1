#include "tptp/numbers.hpp"

#include <gmpxx.h>

#include <algorithm>

namespace graft::prover {
namespace {

mpz_class integer(const std::string& text) { return mpz_class(text.substr(text.starts_with('+') ? 1 : 0), 10); }

/// Divides `number` by `prime` as often as it goes, and returns how often that is.
mpz_class take_out(mpz_class& number, int prime) {
  return mpz_remove(number.get_mpz_t(), number.get_mpz_t(), mpz_class(prime).get_mpz_t());
}

}  // namespace

// Every value but 0 is p/q * 2^a * 5^b in one way, with p/q in lowest terms and free of 2 and 5. The powers are
// never multiplied out, so 1e999999999 costs no more than its digits.
std::string value_key(const std::string& number) {
  const std::size_t end = std::min(number.find_first_of("/eE"), number.size());
  const bool is_rational = end < number.size() && number[end] == '/';
  const mpz_class tail = end < number.size() ? integer(number.substr(end + 1)) : 0;
  mpz_class exponent = is_rational ? 0 : tail;
  std::string digits = number.substr(0, end);
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= digits.size() - point;
  }
  mpq_class value(integer(digits), is_rational ? tail : 1);
  if (sgn(value) == 0) return "0";
  value.canonicalize();
  std::string powers;
  for (const int prime : {2, 5}) {
    const mpz_class power = exponent + take_out(value.get_num(), prime) - take_out(value.get_den(), prime);
    powers += " " + power.get_str();
  }
  return value.get_str() + powers;
}

}  // namespace graft::prover
