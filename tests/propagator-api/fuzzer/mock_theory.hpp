#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "mirror.hpp"

namespace graft::fuzz {

/// A theory whose constraint is a list of hidden clauses, which it gives away in every legal manner.
class MockTheory : public Mirror {
 public:
  MockTheory(Session& session, std::string name);

  void hide(const Clause& clause);
  void reweigh(Lit lit);
  /// Checks a model, as a function from literals to their truth, against the hidden clauses.
  void check_accepted(const std::function<bool(Lit)>& is_true) const;

  void propagate(PropagationContext& context) override;
  void add_clause(LemmaContext& context) override;
  double weight(Lit literal) override;
  bool check_model(LemmaContext& context) override;
  std::optional<Lit> decide(DecisionContext& context) override;
  Lit choose_sign(Lit proposed) override;
  void explain(Lit literal, ExplanationContext& context) override;

 private:
  /// When and how a hidden clause comes out.
  enum class Style { implication, deferred, conflict, lemma, final_check };

  struct Hidden {
    Clause clause;
    Style style = Style::implication;
    bool told = false;
    bool binding = false;
  };

  [[nodiscard]] Style random_style();
  void tell(Hidden& hidden);
  void enforce(Hidden& hidden, PropagationContext& context, std::vector<Lit>& implied);
  void defer(Lit lit, const Clause& premises, PropagationContext& context);
  void hand_over(Hidden& hidden, LemmaContext& context);
  void finish_hook();

  std::optional<Style> only_style_;
  std::size_t forgetfulness_;
  std::size_t decisiveness_;
  std::vector<Hidden> hidden_;
  std::vector<std::size_t> handed_over_;
  std::unordered_map<Lit, Clause> deferred_;
  std::unordered_map<Lit, double> weights_;
};

/// How `clause` stands under `assignment`, worked out from the values alone.
ClauseStatus expected_status(Clause clause, const View& assignment);

}  // namespace graft::fuzz
