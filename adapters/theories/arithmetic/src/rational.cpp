#include <gmp.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <graft/errors.hpp>
#include <graft/rational.hpp>
#include <memory>

#include "gmp_memory.hpp"

namespace graft {
namespace {

static_assert(sizeof(mp_limb_t) == sizeof(std::int64_t) && sizeof(long) == sizeof(std::int64_t));

__extension__ using Wide = __int128;

std::uint64_t magnitude(std::int64_t value) {
  return value < 0 ? 0 - static_cast<std::uint64_t>(value) : static_cast<std::uint64_t>(value);
}

std::int64_t word_gcd(std::int64_t left, std::int64_t right) {
  std::uint64_t low = std::min(magnitude(left), magnitude(right));
  std::uint64_t high = std::max(magnitude(left), magnitude(right));
  if (low == 1) return 1;
  if (low == 0) return static_cast<std::int64_t>(high);
  // One division evens out the sizes, which the binary steps would do a bit at a time.
  high %= low;
  if (high == 0) return static_cast<std::int64_t>(low);
  const int twos = std::countr_zero(low | high);
  low >>= std::countr_zero(low);
  while (high != 0) {
    high >>= std::countr_zero(high);
    const std::uint64_t least = std::min(low, high);
    high = std::max(low, high) - least;
    low = least;
  }
  return static_cast<std::int64_t>(low << twos);
}

bool fits_word(Wide value) {
  return value > std::numeric_limits<std::int64_t>::min() && value <= std::numeric_limits<std::int64_t>::max();
}

// Most divisors are 1, and a branch is cheaper than a division.
std::int64_t over(std::int64_t value, std::int64_t divisor) { return divisor == 1 ? value : value / divisor; }

// These two change a fraction by `top / bottom`, all in lowest terms, or return false if the result needs more
// room.

bool add_words(std::int64_t& numerator, std::int64_t& denominator, std::int64_t top, std::int64_t bottom) {
  // Knuth's sum: only a factor that the denominators share can cancel.
  const std::int64_t shared = word_gcd(denominator, bottom);
  const std::int64_t own = over(denominator, shared);
  const Wide sum = Wide{numerator} * over(bottom, shared) + Wide{top} * own;
  if (!fits_word(sum)) return false;
  const std::int64_t cancels = word_gcd(static_cast<std::int64_t>(sum), shared);
  const Wide below = Wide{own} * over(bottom, cancels);
  if (!fits_word(below)) return false;
  numerator = over(static_cast<std::int64_t>(sum), cancels);
  denominator = static_cast<std::int64_t>(below);
  return true;
}

bool multiply_words(std::int64_t& numerator, std::int64_t& denominator, std::int64_t top, std::int64_t bottom) {
  const std::int64_t first = word_gcd(numerator, bottom);
  const std::int64_t second = word_gcd(top, denominator);
  const Wide above = Wide{over(numerator, first)} * over(top, second);
  const Wide below = Wide{over(denominator, second)} * over(bottom, first);
  if (!fits_word(above) || !fits_word(below)) return false;
  numerator = static_cast<std::int64_t>(above);
  denominator = static_cast<std::int64_t>(below);
  return true;
}

const arithmetic::ThrowingGmpMemory throwing_gmp_memory;

bool is_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

}  // namespace

/// The form of a number that does not fit two words.
struct Rational::Big {
  Big() { mpq_init(value); }
  ~Big() { mpq_clear(value); }
  Big(const Big&) = delete;
  Big& operator=(const Big&) = delete;

  /// Shows a number of either form to GMP, without allocating.
  class Operand {
   public:
    explicit Operand(const Rational& number) {
      if (number.is_big()) {
        shown_ = of(number)->value;
        return;
      }
      limbs_[0] = magnitude(number.numerator_);
      limbs_[1] = magnitude(number.denominator_);
      mpz_roinit_n(mpq_numref(words_), &limbs_[0], number.sign());
      mpz_roinit_n(mpq_denref(words_), &limbs_[1], 1);
    }
    Operand(const Operand&) = delete;
    Operand& operator=(const Operand&) = delete;

    [[nodiscard]] mpq_srcptr get() const { return shown_; }
    [[nodiscard]] mpz_srcptr numerator() const { return mpq_numref(shown_); }
    [[nodiscard]] mpz_srcptr denominator() const { return mpq_denref(shown_); }
    [[nodiscard]] bool is_integer() const {
      return mpz_size(denominator()) == 1 && mpz_getlimbn(denominator(), 0) == 1;
    }

   private:
    mp_limb_t limbs_[2]{};
    mpq_t words_{};
    mpq_srcptr shown_ = words_;
  };

  static Big* of(const Rational& number) { return std::bit_cast<Big*>(number.numerator_); }

  /// Lets `write` put a result in lowest terms into `target`, and moves it to the words if it fits. A target in
  /// word form starts from 0, so its operands must be taken first.
  template <class Write>
  static Rational& store(Rational& target, Write write) {
    if (!target.is_big()) {
      target.numerator_ = std::bit_cast<std::int64_t>(new Big);
      target.denominator_ = 0;
    }
    Big* big = of(target);
    try {
      write(big->value);
    } catch (const std::bad_alloc&) {
      // GMP may have freed the digits and still point at them, so they are given up rather than cleared.
      ::operator delete(big);
      target.numerator_ = 0;
      target.denominator_ = 1;
      throw;
    }
    const auto fits = [](mpz_srcptr part) { return mpz_size(part) <= 1 && mpz_getlimbn(part, 0) >> 63U == 0; };
    if (fits(mpq_numref(big->value)) && fits(mpq_denref(big->value))) {
      target.numerator_ = mpz_get_si(mpq_numref(big->value));
      target.denominator_ = mpz_get_si(mpq_denref(big->value));
      delete big;
    }
    return target;
  }

  template <class Write>
  static Rational make(Write write) {
    Rational result;
    store(result, write);
    return result;
  }

  mpq_t value;
};

Rational::Rational(std::int64_t numerator, std::int64_t denominator) {
  const auto integer = [](std::int64_t word) {
    return word != too_low ? Rational(word) : Big::make([&](mpq_ptr out) { mpq_set_si(out, word, 1); });
  };
  *this = integer(numerator) / integer(denominator);
}

Rational Rational::parse(std::string_view text) {
  const bool negative = text.starts_with('-');
  const std::string_view body = text.substr(negative ? 1 : 0);
  const std::size_t mark = body.find_first_of("./");
  const std::string_view head = body.substr(0, mark);
  const std::string_view tail = mark == std::string_view::npos ? "1" : body.substr(mark + 1);
  if (!is_digits(head) || !is_digits(tail)) throw UsageError("'" + std::string(text) + "' is not a number");

  const auto integer = [](std::string_view digits) {
    if (digits.size() > std::numeric_limits<std::int64_t>::digits10) {
      return Big::make([&](mpq_ptr out) { mpz_set_str(mpq_numref(out), std::string(digits).c_str(), 10); });
    }
    std::int64_t word = 0;
    for (const char digit : digits) word = word * 10 + (digit - '0');
    return Rational(word);
  };
  const bool decimal = mark != std::string_view::npos && body[mark] == '.';
  const Rational value = decimal ? integer(head) + integer(tail) / integer("1" + std::string(tail.size(), '0'))
                                 : integer(head) / integer(tail);
  return negative ? -value : value;
}

double Rational::to_double() const {
  if (!is_big()) return static_cast<double>(numerator_) / static_cast<double>(denominator_);
  // GMP leaves open what its own conversion does on overflow.
  const Big::Operand self(*this);
  long above = 0;
  long below = 0;
  const double ratio = mpz_get_d_2exp(&above, self.numerator()) / mpz_get_d_2exp(&below, self.denominator());
  return std::scalbln(ratio, above - below);
}

Rational Rational::numerator() const {
  if (!is_big()) return numerator_;
  return Big::make([&](mpq_ptr out) { mpq_set_z(out, mpq_numref(Big::of(*this)->value)); });
}

Rational Rational::denominator() const {
  if (!is_big()) return denominator_;
  return Big::make([&](mpq_ptr out) { mpq_set_z(out, mpq_denref(Big::of(*this)->value)); });
}

Rational Rational::floor() const {
  if (!is_big()) return numerator_ / denominator_ - (numerator_ % denominator_ < 0 ? 1 : 0);
  const Big::Operand self(*this);
  return Big::make([&](mpq_ptr out) { mpz_fdiv_q(mpq_numref(out), self.numerator(), self.denominator()); });
}

std::string to_string(const Rational& value) {
  const Rational::Big::Operand self(value);
  // Room for a sign, a slash and the terminator.
  std::string text(mpz_sizeinbase(self.numerator(), 10) + mpz_sizeinbase(self.denominator(), 10) + 3, '\0');
  text.resize(std::strlen(mpq_get_str(text.data(), 10, self.get())));
  return text;
}

std::size_t Rational::hash() const {
  constexpr std::size_t mixer = 0x9e3779b97f4a7c15;
  if (!is_big()) return static_cast<std::size_t>(numerator_) * mixer + static_cast<std::size_t>(denominator_);
  constexpr unsigned long prime = (1UL << 61U) - 1;
  const Big::Operand self(*this);
  return mpz_fdiv_ui(self.numerator(), prime) * mixer + mpz_fdiv_ui(self.denominator(), prime);
}

int Rational::big_sign() const { return mpq_sgn(Big::of(*this)->value); }

bool Rational::big_is_integer() const { return Big::Operand(*this).is_integer(); }

int Rational::compare(const Rational& other) const {
  if (is_big() || other.is_big()) return mpq_cmp(Big::Operand(*this).get(), Big::Operand(other).get());
  const Wide left = Wide{numerator_} * other.denominator_;
  const Wide right = Wide{other.numerator_} * denominator_;
  return (left > right) - (left < right);
}

Rational& Rational::add(const Rational& other, bool negated) {
  if (is_zero()) return *this = negated ? -other : other;
  if (!is_big() && !other.is_big() &&
      add_words(numerator_, denominator_, negated ? -other.numerator_ : other.numerator_, other.denominator_)) {
    return *this;
  }
  const Big::Operand left(*this);
  const Big::Operand right(other);
  return Big::store(*this, [&](mpq_ptr out) {
    if (left.is_integer() && right.is_integer()) {
      (negated ? mpz_sub : mpz_add)(mpq_numref(out), left.numerator(), right.numerator());
    } else {
      (negated ? mpq_sub : mpq_add)(out, left.get(), right.get());
    }
  });
}

Rational& Rational::add_wide_product(const Rational& left, const Rational& right) {
  if (!is_big() || !is_integer() || !left.is_integer() || !right.is_integer()) return *this += left * right;
  const Big::Operand first(left);
  const Big::Operand second(right);
  return Big::store(*this,
                    [&](mpq_ptr out) { mpz_addmul(mpq_numref(out), first.numerator(), second.numerator()); });
}

Rational& Rational::multiply(const Rational& other, bool inverted) {
  if (inverted && other.is_zero()) throw UsageError("division of a rational by 0");
  if (inverted && both_words(other) && numerator_ % other.numerator_ == 0) {
    numerator_ /= other.numerator_;
    return *this;
  }
  if (!is_big() && !other.is_big()) {
    const std::int64_t top = inverted ? other.denominator_ * other.sign() : other.numerator_;
    const std::int64_t bottom = inverted ? other.numerator_ * other.sign() : other.denominator_;
    if (multiply_words(numerator_, denominator_, top, bottom)) return *this;
  }
  const Big::Operand left(*this);
  const Big::Operand right(other);
  return Big::store(*this, [&](mpq_ptr out) {
    if (!inverted && left.is_integer() && right.is_integer()) {
      mpz_mul(mpq_numref(out), left.numerator(), right.numerator());
    } else if (left.is_integer() && right.is_integer() &&
               mpz_divisible_p(left.numerator(), right.numerator()) != 0) {
      mpz_divexact(mpq_numref(out), left.numerator(), right.numerator());
    } else {
      (inverted ? mpq_div : mpq_mul)(out, left.get(), right.get());
    }
  });
}

Rational gcd(const Rational& left, const Rational& right) {
  if (left.both_words(right)) return word_gcd(left.numerator_, right.numerator_);
  const Rational::Big::Operand first(left);
  const Rational::Big::Operand second(right);
  return Rational::Big::make([&](mpq_ptr out) {
    mpz_gcd(mpq_numref(out), first.numerator(), second.numerator());
    mpz_lcm(mpq_denref(out), first.denominator(), second.denominator());
  });
}

void Rational::unshare() {
  auto copy = std::make_unique<Big>();
  mpq_set(copy->value, Big::of(*this)->value);
  numerator_ = std::bit_cast<std::int64_t>(copy.release());
}

void Rational::release() const noexcept { delete Big::of(*this); }

}  // namespace graft
