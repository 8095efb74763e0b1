// What one more assertion and check costs a satisfied theory, as the number of variables grows.

#include <ctime>
#include <graft/difference_logic.hpp>
#include <graft/linear_arithmetic.hpp>
#include <iomanip>
#include <iostream>
#include <memory>
#include <random>
#include <stdexcept>

namespace {

using namespace graft;

constexpr std::uint32_t group_size = 5;
constexpr int num_updates = 5000;

/// Groups of variables, each a chain within a range. All assertions agree with hidden values, so they stay
/// satisfiable.
template <class Theory>
class Groups {
 public:
  Groups(std::uint32_t num_vars, Domain domain) : domain_(domain), theory_(make(solver_, domain)) {
    solver_.attach(*theory_);
    for (std::uint32_t i = 0; i < num_vars; ++i) {
      if constexpr (is_graph) {
        vars_.push_back(theory_->new_var());
      } else {
        vars_.push_back(theory_->new_var(domain));
      }
      watch_.add_value(vars_.back());
      hidden_.push_back(draw(1000));
      solver_.add_clause({atom(i, i, Relation::greater_equal, 0)});
      if (i % group_size != 0) solver_.add_clause({true_atom(i, i - 1, 500), true_atom(i - 1, i, 500)});
    }
    check(0);
  }

  /// CPU microseconds for an update, which also reads the changed values and one concrete value.
  double measure() {
    const std::clock_t start = std::clock();
    for (int update = 0; update < num_updates; ++update) {
      const std::uint32_t x = draw(vars_.size());
      solver_.add_clause({true_atom(x, x - x % group_size + draw(group_size), 20)});
      check(x);
    }
    return 1e6 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / num_updates;
  }

 private:
  static constexpr bool is_graph = std::is_same_v<Theory, DifferenceLogic>;

  static std::unique_ptr<Theory> make(Solver& solver, Domain domain) {
    if constexpr (is_graph) {
      return std::make_unique<Theory>(solver, domain);
    } else {
      return std::make_unique<Theory>(solver);
    }
  }

  std::uint32_t draw(std::size_t count) { return static_cast<std::uint32_t>(random_() % count); }

  // The simplex gets `2x - 3y`, which leads to fractions. If `x` is `y`, the term is `x`.
  Lit atom(std::uint32_t x, std::uint32_t y, Relation relation, const Rational& bound) {
    if constexpr (is_graph) {
      return theory_->atom(vars_[x], x == y ? DifferenceLogic::zero : vars_[y], relation, bound);
    } else {
      return theory_->atom({{x == y ? 4 : 2, vars_[x]}, {-3, vars_[y]}}, relation, bound);
    }
  }

  // Over the rationals, new denominators keep coming.
  Lit true_atom(std::uint32_t x, std::uint32_t y, std::uint32_t slack) {
    const std::int64_t difference = is_graph ? hidden_[x] - hidden_[y] : 2 * hidden_[x] - 3 * hidden_[y];
    const Rational margin(1, domain_ == Domain::integers ? 1 : 1 + draw(1000));
    return atom(x, y, Relation::greater, (x == y ? hidden_[x] : difference) - draw(slack) - margin);
  }

  void check(std::uint32_t var) {
    if (solver_.solve() != Result::sat || theory_->value(vars_[var]) < 0) throw std::logic_error("a wrong answer");
    (void)watch_.take_changed_values();
  }

  Domain domain_;
  Solver solver_;
  std::unique_ptr<Theory> theory_;
  Arithmetic::Watch watch_{*theory_};
  std::mt19937 random_{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp): runs must repeat.
  std::vector<NumVar> vars_;
  std::vector<std::int64_t> hidden_;
};

template <class Theory>
void print_row(const char* name, Domain domain) {
  const double small = Groups<Theory>(10'000, domain).measure();
  const double large = Groups<Theory>(100'000, domain).measure();
  std::cout << "| " << name << " | " << small << " | " << large << " | " << large / small << " |\n" << std::flush;
}

}  // namespace

int main() try {
  std::cout << std::fixed << std::setprecision(1) << "CPU microseconds for one more assertion and check.\n\n"
            << "| Theory | 10^4 variables | 10^5 variables | Ratio |\n|---|--:|--:|--:|\n";
  print_row<DifferenceLogic>("Differences, integers", Domain::integers);
  print_row<DifferenceLogic>("Differences, rationals", Domain::rationals);
  print_row<LinearArithmetic>("Linear, integers", Domain::integers);
  print_row<LinearArithmetic>("Linear, rationals", Domain::rationals);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
