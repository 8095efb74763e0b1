#include <unordered_map>

#include "solving/valuation.hpp"
#include "terms/abridge.hpp"
#include "theories/user/user_plugin.hpp"

namespace graft::smt {

namespace {

class Builder final : public ModelBuilder {
 public:
  Builder(Engine& engine, Valuation& valuation, Membership& member, const Deadline* deadline)
      : handles_(engine.handles()), engine_(engine), valuation_(valuation), member_(member), deadline_(deadline) {}

  /// Congruence closure has taken arguments in different classes for different values, so the model must too.
  void require_separate_values() {
    std::unordered_map<TermId, TermId> holders;
    for (std::size_t i = 0; i < member_.shared().size(); ++i) {
      const Term term = member_.shared().at(i);
      const TermId root = valuation_.representative(simplified(term));
      const std::optional<TermId> value = valuation_.assigned(root);
      if (!value || !member_.interprets(term.sort()) || holders.try_emplace(*value, root).first->second == root)
        continue;
      member_.refuse("build_model gave the value " + abridge(handles_.store(), *value) +
                     " to two shared terms that are not equal; `check_model` must merge them or set them apart");
    }
  }

  Term value(const Term& term) override {
    const std::optional<TermId> known = valuation_.value(simplified(term));
    if (!known) member_.refuse("ModelBuilder::value needs a term that is watched or was announced");
    return handles_.term(*known);
  }

  Term representative(const Term& term) override {
    return handles_.term(valuation_.representative(simplified(term)));
  }

  void assign(const Term& term, const Term& value) override {
    if (!member_.interprets(term.sort()) || value.sort() != term.sort()) {
      member_.refuse("ModelBuilder::assign needs a term and a value of one sort that the theory interprets");
    }
    const std::optional<TermId> held = valuation_.assign(simplified(term), handles_.id(value));
    if (!held) member_.refuse("ModelBuilder::assign needs a term that was announced");
    if (*held != handles_.id(value)) {
      member_.refuse(
          "ModelBuilder::assign would give two values to equal terms; was a value read before it was assigned?");
    }
  }

 private:
  TermId simplified(const Term& term) {
    heed(deadline_);
    return engine_.normal_form(member_.decidable_id(term));
  }

  Handles& handles_;
  Engine& engine_;
  Valuation& valuation_;
  Membership& member_;
  const Deadline* deadline_;
};

}  // namespace

void UserPlugin::build_model(Valuation& valuation, const Deadline* deadline) {
  if (engine().roster() == nullptr) return;
  for (Membership* member : engine().roster()->members()) {
    Builder builder(engine(), valuation, *member, deadline);
    member->call([&](Theory& theory) { theory.build_model(builder); });
    builder.require_separate_values();
  }
}

}  // namespace graft::smt
