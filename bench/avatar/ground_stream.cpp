// A seeded stream of splits and conflicts over ground atoms with equality, functions and arithmetic.
//
//     bench-avatar-theories ATOMS UPDATES SEED BACKTRACK
//
// It prints the stream as an SMT-LIB script for a peer, and last a comment with the CPU microseconds per update.

#include <algorithm>
#include <cstdio>
#include <graft/avatar.hpp>
#include <graft/parse_number.hpp>
#include <graft/smt/script.hpp>
#include <random>
#include <string>
#include <vector>

#include "cpu_seconds.hpp"

namespace {

using namespace graft;
using avatar::Name;

constexpr std::size_t atoms_per_constant = 4;
constexpr std::size_t neighbourhood = 16;

/// An atom relates two constants that were made at about the same time. One part of each split is true in a hidden
/// model, and each conflict has a part that is not, so the stream is never refuted.
class GroundStream {
 public:
  GroundStream(const Options& options, std::uint64_t seed)
      : selector_({.solver = options, .terms = &context_}), random_(seed) {
    std::puts("(set-logic QF_UFLIA)(declare-sort U 0)(declare-fun f (U) U)(declare-fun size (U) Int)");
  }

  [[nodiscard]] std::size_t atoms() const { return parts_.size(); }
  [[nodiscard]] double seconds() const { return seconds_; }
  void reset_clock() { seconds_ = 0; }

  void add_split() {
    std::vector<Name> names;
    std::string text;
    const std::size_t size = 2 + random_() % 2;
    const std::size_t true_part = random_() % size;
    for (std::size_t i = 0; i < size; ++i) {
      const auto [atom, holds] = new_atom();
      const bool positive = i == true_part ? holds : random_() % 2 == 0;
      const smt::Term formula = positive ? atom : !atom;
      timed([&] { names.push_back(selector_.name_ground(selector_.new_atom(formula))); });
      parts_.push_back({names.back(), to_string(formula), positive == holds});
      text += ' ' + parts_.back().text;
    }
    timed([&] { selector_.add_split({}, names, {}); });
    std::printf("(assert (or%s))\n", text.c_str());
  }

  void add_conflict() {
    std::vector<Name> names;
    std::string text;
    for (bool is_false = false; !is_false || names.size() < 2;) {
      const Part& part = parts_[random_() % parts_.size()];
      if (!selector_.is_active(part.name) || (names.size() == 3 && part.holds)) continue;
      names.push_back(part.name);
      text += ' ' + part.text;
      is_false = is_false || !part.holds;
    }
    timed([&] { selector_.add_conflict(names, {}); });
    std::printf("(assert (not (and%s)))\n", text.c_str());
  }

  void update() {
    timed([&] {
      if (selector_.update().outcome != avatar::Outcome::selected) throw Error("the stream's model was not found");
    });
  }

 private:
  struct Part {
    Name name;
    std::string text;
    bool holds;
  };
  struct Constant {
    smt::Term term;
    std::int64_t value;
  };

  template <class Work>
  void timed(Work work) {
    const double start = cpu_seconds();
    work();
    seconds_ += cpu_seconds() - start;
  }

  /// In the hidden model, the elements are 0 to 7, `f` adds 1 and wraps around, and `size` is the element.
  std::pair<smt::Term, bool> new_atom() {
    while (constants_.size() < neighbourhood + parts_.size() / atoms_per_constant) {
      const std::string name = 'c' + std::to_string(constants_.size());
      constants_.push_back({context_.constant(name, sort_), static_cast<std::int64_t>(random_() % 8)});
      std::printf("(declare-const %s U)\n", name.c_str());
    }
    const Constant& a = constants_[constants_.size() - 1 - random_() % neighbourhood];
    const Constant& b = constants_[constants_.size() - 1 - random_() % neighbourhood];
    const auto gap = static_cast<std::int64_t>(random_() % 7) - 3;
    switch (random_() % 4) {
      case 0:
        return {a.term == b.term, a.value == b.value};
      case 1:
        return {f_(a.term) == b.term, (a.value + 1) % 8 == b.value};
      default:
        return {size_(a.term) + gap <= size_(b.term), a.value + gap <= b.value};
    }
  }

  smt::Context context_;
  smt::Sort sort_ = context_.sort("U");
  smt::Function f_ = context_.function("f", {sort_}, sort_);
  smt::Function size_ = context_.function("size", {sort_}, context_.int_sort());
  avatar::Selector selector_;
  std::mt19937_64 random_;
  std::vector<Constant> constants_;
  std::vector<Part> parts_;
  double seconds_ = 0;
};

}  // namespace

int main(int argc, char** argv) {
  const auto number = [&](int position) {
    return argc == 5 ? parse_number<std::size_t>(argv[position]).value_or(0) : 0;
  };
  if (number(1) < 100 || number(2) == 0) {
    std::fputs("usage: bench-avatar-theories ATOMS UPDATES SEED BACKTRACK, with 100 atoms or more\n", stderr);
    return 1;
  }
  Options options;
  set_option(options, "backtrack", argv[4]);
  GroundStream stream(options, number(3));
  while (stream.atoms() < number(1)) stream.add_split();
  stream.update();
  std::puts("(check-sat)\n; updates");
  stream.reset_clock();
  for (std::size_t round = 0; round < number(2); ++round) {
    stream.add_conflict();
    stream.add_split();
    stream.add_split();
    stream.update();
    std::puts("(check-sat)");
  }
  std::printf("; %.1f\n", 1e6 * stream.seconds() / static_cast<double>(number(2)));
}
