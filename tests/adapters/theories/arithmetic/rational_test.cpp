#include <doctest/doctest.h>
#include <gmpxx.h>

#include <cmath>
#include <graft/errors.hpp>
#include <graft/rational.hpp>
#include <vector>

namespace graft::test {
namespace {

// Fractions of numbers on both sides of every point at which a word can overflow.
std::vector<mpq_class> awkward_fractions() {
  const std::vector<const char*> parts = {"1",
                                          "6",
                                          "3037000500",
                                          "4611686018427387904",
                                          "9223372036854775807",
                                          "9223372036854775808",
                                          "36893488147419103233"};
  std::vector<mpq_class> fractions(1);
  for (const char* numerator : parts) {
    for (const char* denominator : parts) {
      mpq_class fraction{mpz_class(numerator), mpz_class(denominator)};
      fraction.canonicalize();
      fractions.push_back(fraction);
      fractions.emplace_back(-fraction);
    }
  }
  return fractions;
}

// A result must be in the one form that its value has, or equality and hashing would break.
bool same(const Rational& number, const mpq_class& expected) {
  const Rational parsed = Rational::parse(expected.get_str());
  return to_string(number) == expected.get_str() && number == parsed && number.hash() == parsed.hash();
}

TEST_CASE("rational arithmetic agrees with GMP around the end of a word") {
  const std::vector<mpq_class> fractions = awkward_fractions();
  for (const mpq_class& a : fractions) {
    const Rational x = Rational::parse(a.get_str());
    for (const mpq_class& b : fractions) {
      const Rational y = Rational::parse(b.get_str());
      const bool agrees = same(x + y, a + b) && same(x - y, a - b) && same(x * y, a * b) &&
                          (b == 0 || same(x / y, a / b)) && (x < y) == (a < b) && (x == y) == (a == b);
      CHECK_MESSAGE(agrees, to_string(x), " and ", to_string(y));
      CHECK(same(Rational(x).add_product(y, x), a + b * a));
      if (a != 0) CHECK(gcd(x / gcd(x, y), y / gcd(x, y)) == 1);
    }
  }
}

TEST_CASE("the parts and roundings of a rational agree with GMP") {
  for (const mpq_class& a : awkward_fractions()) {
    Rational x = Rational::parse(a.get_str());
    INFO(to_string(x));
    CHECK(same(x.numerator(), a.get_num()));
    CHECK(same(x.denominator(), a.get_den()));
    CHECK(same(-x, -a));
    CHECK(x.sign() == sgn(a));
    CHECK(x.is_integer() == (a.get_den() == 1));
    CHECK((x.floor().is_integer() && x.floor() <= x && x < x.floor() + 1));
    CHECK((x.ceil().is_integer() && x.ceil() >= x && x > x.ceil() - 1));
    CHECK(std::abs(x.to_double() - a.get_d()) <= std::abs(a.get_d()) * 1e-15);
    CHECK(same(x *= x, a * a));
  }
}

TEST_CASE("rationals are built from words and text, and refuse what is no number") {
  constexpr std::int64_t lowest = std::numeric_limits<std::int64_t>::min();
  CHECK(to_string(Rational(lowest)) == "-9223372036854775808");
  CHECK(Rational(lowest).to_int64() == std::nullopt);
  CHECK(Rational(lowest, lowest).to_int64() == 1);
  CHECK(to_string(Rational(6, -4)) == "-3/2");
  CHECK(Rational::parse("-01.250") == Rational(-5, 4));
  CHECK(to_string(Rational::parse("0.000000000000000000000010")) == "1/100000000000000000000000");
  for (const char* text : {"", "-", "1.", ".5", "1/0", "1/-2", "1e3", " 1", "1.2.3"}) {
    CHECK_THROWS_AS((void)Rational::parse(text), UsageError);
  }
  CHECK_THROWS_AS(Rational(1, 0), UsageError);
}

}  // namespace
}  // namespace graft::test
