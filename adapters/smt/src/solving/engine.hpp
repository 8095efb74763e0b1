#pragma once

#include <graft/detail/invariant.hpp>
#include <graft/stack_facade.hpp>
#include <memory>
#include <set>
#include <vector>

#include "api/handles.hpp"
#include "preprocess/simplifier.hpp"
#include "solving/encoder.hpp"
#include "theories/plugin.hpp"

namespace graft::smt {

/// What an engine may be unable to change once it runs. It outlives the engine and only grows, so a check makes
/// few.
struct Needs {
  bool simplex = false;        ///< Some atom is beyond difference logic.
  bool elements = false;       ///< Some formula has elements, so preprocessing must not choose any.
  std::set<SortId> exposed{};  ///< See `Plugin::expose`.
};

/// All that has been translated for one solver, with a plugin of each theory.
class Engine {
 public:
  /// Without a roster, the users' theories take no part.
  Engine(Handles& handles, Roster* roster, Solver& solver, Needs& needs, bool behind_stack = false);
  ~Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  Handles& handles() { return handles_; }
  TermStore& terms() { return handles_.store(); }
  /// Null unless a user's theory takes part.
  Roster* roster() { return roster_; }
  Solver& solver() { return solver_; }
  Needs& needs() { return needs_; }
  Interruption& interruption() { return interruption_; }
  Rewriter& rewriter() { return rewriter_; }
  Simplifier& simplifier() { return simplifier_; }
  Encoder& encoder() { return encoder_; }

  Plugin& plugin_of(Op op) { return *plugins_[static_cast<std::size_t>(owner_of(op))]; }
  Plugin& plugin_of(SortId sort);
  [[nodiscard]] std::span<const std::unique_ptr<Plugin>> plugins() const { return plugins_; }
  /// It searches, so keep the result.
  template <class Kind>
  Kind& plugin() {
    auto each = plugins_.begin();
    while (dynamic_cast<Kind*>(each->get()) == nullptr) ++each;
    return static_cast<Kind&>(**each);
  }
  /// An attached solver for a plugin.
  template <class Ready, class... Arguments>
  [[nodiscard]] std::unique_ptr<Ready> make_theory(Arguments... arguments) {
    std::unique_ptr<Ready> theory = behind_stack_ ? std::make_unique<BehindStack<Ready>>(solver_, arguments...)
                                                  : std::make_unique<Ready>(solver_, arguments...);
    solver_.attach(*theory);
    return theory;
  }

  /// These pass the hooks of the same names to the plugins.
  void admit(IdSpan written);
  void expose(SortId sort);
  TermId survey(TermId simplified);
  void begin_encoding();
  /// A term as written, in the form that it has as the argument of a function.
  TermId normal_form(TermId term) { return rewriter_.canonical(simplifier_.simplify(term)); }

  /// Whether nothing has been simplified or encoded yet, as far as `admit` and `expose` can see.
  [[nodiscard]] bool is_fresh() const { return is_fresh_; }
  /// Says that `needs` has grown beyond this engine. It may then leave constraints out: its search stops soon, and
  /// its answer is dropped.
  void outgrow() { is_outgrown_ = true; }
  [[nodiscard]] bool is_outgrown() const { return is_outgrown_; }

 private:
  Handles& handles_;
  Roster* roster_;
  Solver& solver_;
  Needs& needs_;
  bool behind_stack_;
  bool is_fresh_ = true;
  bool is_outgrown_ = false;
  Interruption interruption_;
  Rewriter rewriter_{*this};
  Simplifier simplifier_{*this};
  Encoder encoder_{*this};
  std::vector<std::unique_ptr<Plugin>> plugins_;
  std::vector<Plugin*> plugins_by_sort_;
};

}  // namespace graft::smt
