#pragma once

#include <memory>
#include <vector>

#include "solving/engine.hpp"
#include "theories/user/deferrals.hpp"
#include "theories/user/roster.hpp"

namespace graft::smt {

class Bridge;

/// The theories that are written against the public `Theory`, arrays among them: a bridge for each, and the terms,
/// as written, that the engine has been given.
class UserPlugin final : public Plugin {
 public:
  explicit UserPlugin(Engine& engine);
  ~UserPlugin() override;

  /// Lists the subterms of `term` that are new. Each bridge picks its theory's own from the list.
  void announce(TermId term);
  /// Arguments first.
  [[nodiscard]] IdSpan announced() const { return announced_; }
  /// Those of them that apply a function.
  IdSpan applications(TermId function);
  /// For each term that passes between a theory and the engine: exposes the sorts in it. All other sorts are
  /// simplified as if there were no theory.
  void claim(TermId term);
  /// Claims a term, and returns its normal form.
  TermId normal_form(TermId term);
  Deferrals& deferrals() { return *deferrals_; }
  /// For a bridge that has nothing against a model: whether it is the last to be asked, and some theory has given
  /// up.
  [[nodiscard]] bool ends_in_doubt(const Bridge& bridge) const;

  void admit(IdSpan written) override;
  void begin_encoding() override;
  void begin_search() override;
  void build_model(Valuation& valuation, const Deadline* deadline) override;

 private:
  const TermStore& terms_;
  TermSet seen_;
  TermSet claimed_;
  std::vector<TermId> announced_;
  std::unordered_map<TermId, std::vector<TermId>> applications_;
  std::size_t num_filed_ = 0;  // of `announced_`, in `applications_`
  std::optional<Deferrals> deferrals_;
  std::vector<std::unique_ptr<Bridge>> bridges_;
};

}  // namespace graft::smt
