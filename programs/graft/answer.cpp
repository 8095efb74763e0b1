#include "answer.hpp"

namespace graft::cli {
namespace {

/// Prints `v` lines piece by piece, so that a model needs no memory of its own.
class ValueLines {
 public:
  void add(std::int32_t number) {
    constexpr std::size_t line_width = 78;
    constexpr std::size_t piece_size = 60'000;
    const std::string word = std::to_string(number);
    if (column_ + 1 + word.size() > line_width) {
      text_.append("\nv");
      column_ = 1;
    }
    text_.append(1, ' ').append(word);
    column_ += 1 + word.size();
    if (text_.size() < piece_size) return;
    print(text_);
    text_.clear();
  }

  void finish() {
    add(0);
    print(text_ + "\n");
  }

 private:
  std::string text_ = "v";
  std::size_t column_ = 1;
};

template <class Visit>
void visit_model(const Solver& solver, const Instance& instance, const Visit& visit) {
  // Beyond this, a file of a few bytes would have gigabytes of filler for an answer.
  constexpr std::uint32_t max_unused_variables = 10'000'000;
  const Numbering& numbering = instance.numbering();
  const std::uint32_t unused = instance.num_vars() - numbering.size();
  if (unused > max_unused_variables) {
    print_warning("warning: the model leaves out " + std::to_string(unused) + " variables that occur in no clause");
    for (std::uint32_t index = 0; index < numbering.size(); ++index) {
      visit(numbering.to_file(Lit(Var(index), solver.value(Var(index)))).to_dimacs());
    }
  } else {
    for (std::uint32_t index = 0; index < instance.num_vars(); ++index) {
      const std::optional<Lit> known = numbering.to_solver(Var(index));
      visit(Lit(Var(index), known && solver.value(*known)).to_dimacs());
    }
  }
}

}  // namespace

void print_verdict(Result result) {
  print(result == Result::sat ? "s SATISFIABLE\n" : result == Result::unsat ? "s UNSATISFIABLE\n" : "s UNKNOWN\n");
}

void print_model(const Solver& solver, const Instance& instance) {
  ValueLines lines;
  visit_model(solver, instance, [&lines](std::int32_t literal) { lines.add(literal); });
  lines.finish();
}

void write_result(std::ostream& out, Result result, const Solver& solver, const std::optional<Instance>& instance) {
  out << (result == Result::sat ? "SAT\n" : result == Result::unsat ? "UNSAT\n" : "INDET\n");
  if (result != Result::sat) return;
  visit_model(solver, instance.value(), [&out](std::int32_t literal) { out << literal << ' '; });
  out << "0\n";
}

}  // namespace graft::cli
