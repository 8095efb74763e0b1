#pragma once

#include <cstddef>
#include <graft/context.hpp>
#include <vector>

namespace graft::state {

/// The reasons that a theory has given for each literal, kept in order to imply it again.
///
/// The solver keeps only one reason for a literal, and ignores an implication of one that is already true. So under
/// graph backtracking the literal may go while the theory's premises stay. A reason is a valid lemma, so nothing
/// has to watch its premises: they are read only when the literal is no longer true.
///
/// Invariant: a literal with reasons is announced, so that `note_undone` will come, or is in `due_` or `polled_`.
class Implications {
 public:
  void add(Lit literal, LitSpan premises, const View& view);
  void note_undone(Lit literal);
  /// A literal that is not announced may have gone too.
  void note_backtrack();

  /// Implies each literal that is not true although one of its reasons is.
  template <class IsAnnounced>
  void restore(PropagationContext& context, IsAnnounced is_announced) {
    bool restored = false;
    for (const Lit literal : due_) restored = imply_again(literal, context) || restored;
    std::erase_if(due_, [&](Lit literal) {
      Entry& entry = entries_[literal.index()];
      if (!context.is_true(literal)) {
        // What was just restored may be a premise of this literal, so its reasons get another round.
        if (restored) return false;
        entry.clear();
      } else if (context.is_fixed(literal)) {
        entry.clear();
      } else if (!is_announced(literal)) {
        polled_.push_back(literal);
        return true;
      }
      entry.listed = false;
      return true;
    });
  }

 private:
  struct Entry {
    void clear() {
      premises.clear();
      ends.clear();
      limit = first_limit;
    }
    [[nodiscard]] LitSpan reason(std::size_t number) const {
      const std::size_t begin = number == 0 ? 0 : ends[number - 1];
      return {premises.data() + begin, ends[number] - begin};
    }
    void push(LitSpan reason) {
      premises.insert(premises.end(), reason.begin(), reason.end());
      ends.push_back(premises.size());
    }

    static constexpr std::size_t first_limit = 4;
    std::vector<Lit> premises;  // Of all reasons, one after the other.
    std::vector<std::size_t> ends;
    std::size_t limit = first_limit;  // The number of reasons at which they are next pruned.
    bool listed = false;              // Whether the literal is in `due_` or `polled_`.
  };

  bool imply_again(Lit literal, PropagationContext& context) const;
  void prune(Entry& entry, const View& view) const;

  std::vector<Entry> entries_;  // By literal.
  std::vector<Lit> due_;        // To be looked at in the next round.
  std::vector<Lit> polled_;     // True but not announced: to be looked at after the next backtrack.
};

/// Passes everything on to the solver's context, and keeps the reasons that `imply` is given.
class RememberingContext final : public PropagationContext {
 public:
  RememberingContext(PropagationContext& solver, Implications& implications)
      : solver_(solver), implications_(implications) {}

  void imply(Lit lit, LitSpan premises) override {
    solver_.imply(lit, premises);
    if (!solver_.is_fixed(lit)) implications_.add(lit, premises, solver_);
  }
  void imply_deferred(Lit lit, const ChunkSet& bound) override { solver_.imply_deferred(lit, bound); }
  void conflict(LitSpan premises) override { solver_.conflict(premises); }
  void stop() override { solver_.stop(); }
  [[nodiscard]] bool should_stop() override { return solver_.should_stop(); }

  [[nodiscard]] bool is_fixed(Lit lit) const override { return solver_.is_fixed(lit); }
  [[nodiscard]] bool is_decision(Lit lit) const override { return solver_.is_decision(lit); }
  [[nodiscard]] ChunkSet chunks(LitSpan literals) const override { return solver_.chunks(literals); }
  [[nodiscard]] std::uint64_t stamp(Lit lit) const override { return solver_.stamp(lit); }
  [[nodiscard]] std::size_t num_vars() const override { return solver_.num_vars(); }

 private:
  [[nodiscard]] Value value_beyond_table(Lit lit) const override { return solver_.value(lit); }

  PropagationContext& solver_;
  Implications& implications_;
};

}  // namespace graft::state
