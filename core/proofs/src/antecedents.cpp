#include <algorithm>
#include <exception>
#include <graft/antecedents.hpp>
#include <graft/errors.hpp>
#include <utility>

#include "rup_prover.hpp"

namespace graft {

using proofs::ClauseRef;

class AntecedentFinder::Impl {
 public:
  Impl(AntecedentListener& listener, ReservedIds reserved)
      : listener_(listener), reserved_(reserved), last_id_(reserved.inputs + reserved.lemmas) {}

  void input(LitSpan given) {
    const ClauseId id = inputs_ < reserved_.inputs ? ClauseId{++inputs_} : next_id();
    if (load(given) && !count_if_known()) store(id);
    listener_.input(id, given);
  }

  void lemma(LitSpan given) {
    if (!load(given) || count_if_known()) return;
    const ClauseId id = lemmas_ < reserved_.lemmas ? ClauseId{reserved_.inputs + ++lemmas_} : next_id();
    store(id);
    listener_.lemma(id, given);
  }

  void derived(LitSpan given) {
    prover_.propagate_fixed();
    const auto is_fixed = [&](Lit lit) { return prover_.is_fixed(lit); };
    if (!prover_.refutation() && load(given) && std::none_of(given.begin(), given.end(), is_fixed) &&
        !count_if_known()) {
      store(report(clause_, prove()));
    }
    rethrow_failure();
  }

  void deleted(LitSpan given) {
    prover_.propagate_fixed();
    // A unit clause stands for its fixed literal to the end.
    if (!prover_.refutation() && load(given) && clause_.size() > 1) {
      if (const std::optional<ClauseRef> ref = clauses_.find(clause_); ref && clauses_.remove_copy(*ref)) {
        const ClauseId id = clauses_.id(*ref);
        prover_.collect_garbage();
        tell([&] { listener_.deleted(id, clause_); });
      }
    }
    rethrow_failure();
  }

  ClauseId conclude(LitSpan given) {
    prover_.propagate_fixed();
    const std::span<const ClauseId> antecedents = load(given) ? prove() : std::span<const ClauseId>();
    const ClauseId id = report(clause_, antecedents);
    rethrow_failure();
    return id;
  }

 private:
  ClauseId next_id() { return ClauseId{++last_id_}; }

  /// Makes `given` the current clause, without repeats. Returns false for a tautology.
  bool load(LitSpan given) {
    prover_.grow(given);
    clause_.assign(given.begin(), given.end());
    std::sort(clause_.begin(), clause_.end());
    clause_.erase(std::unique(clause_.begin(), clause_.end()), clause_.end());
    return std::adjacent_find(clause_.begin(), clause_.end(), [](Lit a, Lit b) { return a == ~b; }) ==
           clause_.end();
  }

  /// The solver may hold a clause twice, and delete one copy. The proof holds it once, under its first number.
  bool count_if_known() {
    const std::optional<ClauseRef> ref = clauses_.find(clause_);
    if (ref) clauses_.add_copy(*ref);
    return ref.has_value();
  }

  void store(ClauseId id) { prover_.add(clauses_.add(clause_, id)); }

  std::span<const ClauseId> prove() {
    if (const auto antecedents = prover_.prove(clause_)) return *antecedents;
    std::string text;
    for (const Lit lit : clause_) text += to_string(lit) + " ";
    throw UsageError("AntecedentFinder: the clause " + text +
                     "0 does not follow by unit propagation; the finder must listen from the first clause on");
  }

  ClauseId report(LitSpan clause, std::span<const ClauseId> antecedents) {
    const ClauseId id = next_id();
    tell([&] { listener_.derived(id, clause, antecedents); });
    return id;
  }

  /// One step of the solver can be several here. All must be made, or later clauses would not follow.
  template <class Call>
  void tell(Call call) {
    try {
      call();
    } catch (...) {
      if (!failure_) failure_ = std::current_exception();
    }
  }

  void rethrow_failure() {
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

  AntecedentListener& listener_;
  ReservedIds reserved_;
  std::uint64_t inputs_ = 0;
  std::uint64_t lemmas_ = 0;
  std::uint64_t last_id_;
  proofs::ClauseStore clauses_;
  proofs::RupProver prover_{clauses_, [this](LitSpan clause, std::span<const ClauseId> antecedents) {
                              return report(clause, antecedents);
                            }};
  std::vector<Lit> clause_;
  std::exception_ptr failure_;
};

AntecedentFinder::AntecedentFinder(AntecedentListener& listener, ReservedIds reserved) {
  constexpr std::uint64_t most = 1ULL << 60U;
  if (reserved.inputs > most || reserved.lemmas > most)
    throw UsageError("AntecedentFinder: at most 2^60 numbers can be reserved for inputs, and as many for lemmas");
  impl_ = std::make_unique<Impl>(listener, reserved);
}

AntecedentFinder::~AntecedentFinder() = default;

void AntecedentFinder::input(LitSpan clause) { impl_->input(clause); }

void AntecedentFinder::lemma(LitSpan clause) { impl_->lemma(clause); }

void AntecedentFinder::derived(LitSpan clause) { impl_->derived(clause); }

void AntecedentFinder::deleted(LitSpan clause) { impl_->deleted(clause); }

ClauseId AntecedentFinder::conclude(LitSpan clause) { return impl_->conclude(clause); }

}  // namespace graft
