#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <graft/euf.hpp>
#include <limits>
#include <string>
#include <unordered_map>

#include "reasoner.hpp"
#include "term_numbers.hpp"

namespace graft {

using euf::no_atom;
using euf::Node;

namespace {

constexpr double merge_weight = 3;

// Each move of an argument costs its applications their arity. So the arguments of a wider application are packed
// into a tree of hidden tuples, which are congruent exactly when their members are equal.
constexpr std::size_t most_arguments = 32;
constexpr std::uint32_t tuple_symbol = std::numeric_limits<std::uint32_t>::max();

std::string name_of(Euf::Term term) { return std::to_string(static_cast<std::uint32_t>(term)); }

}  // namespace

/// Checks the caller's arguments, and makes each term and atom only once.
class Euf::Impl {
 public:
  Impl(Euf& owner, Solver& solver) : owner_(owner), solver_(solver) {}

  [[nodiscard]] Node node(Term term) const {
    if (static_cast<std::size_t>(term) >= reasoner.forest().size() - numbers.num_hidden()) {
      throw UsageError("Euf: term " + name_of(term) + " was not made by this theory");
    }
    return numbers.node(term);
  }

  Function new_function() { return Function{functions_++}; }

  Term apply(Function function, std::span<const Term> arguments) {
    const auto symbol = static_cast<std::uint32_t>(function);
    if (symbol >= functions_) {
      throw UsageError("Euf: function " + std::to_string(symbol) + " was not made by this theory");
    }
    if (arguments.empty()) throw UsageError("Euf: an application needs an argument; use new_constant");
    arguments_.clear();
    for (const Term argument : arguments) arguments_.push_back(node(argument));
    while (arguments_.size() > most_arguments) pack_arguments();
    return numbers.term(application(symbol, arguments_));
  }

  /// `variables` is the solver, or a callback's context.
  template <class Variables>
  Lit equality(Node left, Node right, Variables& variables) {
    const euf::AtomId known = reasoner.atoms().equality(left, right);
    if (known != no_atom) return reasoner.atoms()[known].lit;
    return add_atom({.left = left, .right = right, .lit = variables.new_var()});
  }
  Lit equality(Node left, Node right) { return equality(left, right, solver_); }

  Lit predicate(Node term) {
    const auto known = literal_of_.find(term);
    return known != literal_of_.end() ? known->second : link(term, solver_.new_var());
  }

  Term boolean(Lit lit) {
    if (lit.var().index() >= solver_.num_vars()) {
      throw UsageError("Euf: literal " + to_string(lit) + " is not one of the solver's");
    }
    if (!term_of_.contains(lit.index())) link(reasoner.add_constant(false), lit);
    return numbers.term(term_of_.at(lit.index()));
  }

  void require_up_to_date(const char* call) const { owner_.require_up_to_date(call); }
  void require_readable(const char* call) const {
    owner_.require_model(call);
    require_up_to_date(call);
  }

  Statistics statistics;
  euf::Reasoner reasoner{statistics};
  euf::TermNumbers numbers;

 private:
  Node application(std::uint32_t symbol, std::span<const Node> arguments) {
    key_.assign(1, symbol);
    key_.insert(key_.end(), arguments.begin(), arguments.end());
    const auto [entry, is_new] = applications_.try_emplace(key_);
    if (is_new) {
      entry->second = reasoner.add_application(symbol, arguments);
      if (symbol == tuple_symbol) numbers.hide(entry->second);
      owner_.request_propagation();
    }
    return entry->second;
  }

  void pack_arguments() {
    std::size_t tuples = 0;
    for (std::span<const Node> rest = arguments_; !rest.empty();) {
      const std::size_t width = std::min(rest.size(), most_arguments);
      arguments_[tuples++] = application(tuple_symbol, rest.first(width));
      rest = rest.subspan(width);
    }
    arguments_.resize(tuples);
  }

  Lit link(Node term, Lit lit) {
    literal_of_.emplace(term, lit);
    term_of_.emplace(lit.index(), term);
    return add_atom({.left = term, .right = euf::true_node, .lit = lit, .is_predicate = true});
  }

  Lit add_atom(const euf::Atom& atom) {
    if (reasoner.atoms().first_of(atom.lit.var()) == no_atom) {
      owner_.observe(atom.lit.var());
    } else {
      for (const Lit lit : {atom.lit, ~atom.lit}) owner_.weight_changed(lit);
    }
    reasoner.add_atom(atom);
    owner_.request_propagation();
    return atom.lit;
  }

  Euf& owner_;
  Solver& solver_;
  std::uint32_t functions_ = 0;
  std::unordered_map<std::vector<Node>, Node, boost::hash<std::vector<Node>>>
      applications_;  // by function and arguments
  std::vector<Node> key_;
  std::vector<Node> arguments_;
  std::unordered_map<Node, Lit> literal_of_;
  std::unordered_map<std::uint32_t, Node> term_of_;
};

Euf::Euf(Solver& solver) : Propagator("euf", Notifications::net), impl_(std::make_shared<Impl>(*this, solver)) {
  allow_one_attachment_only();
  solver.expect(*this);
  promise({.implies_again = true, .keeps_batch = true});
  new_value();  // true_term
  new_value();  // false_term
}

Euf::~Euf() = default;

Euf::Term Euf::new_constant() { return impl_->numbers.term(impl_->reasoner.add_constant(false)); }

Euf::Term Euf::new_value() { return impl_->numbers.term(impl_->reasoner.add_constant(true)); }

Euf::Function Euf::new_function() { return impl_->new_function(); }

Euf::Term Euf::apply(Function function, std::span<const Term> arguments) {
  return impl_->apply(function, arguments);
}

Lit Euf::equality(Term left, Term right) { return impl_->equality(impl_->node(left), impl_->node(right)); }

Lit Euf::predicate(Term term) { return impl_->predicate(impl_->node(term)); }

Euf::Term Euf::boolean(Lit literal) { return impl_->boolean(literal); }

Euf::Term Euf::representative(Term term) const {
  impl_->require_readable("Euf::representative");
  const euf::ProofForest& forest = impl_->reasoner.forest();
  return impl_->numbers.term(forest.root(forest.class_of(impl_->node(term))));
}

bool Euf::are_equal(Term a, Term b) const {
  impl_->require_readable("Euf::are_equal");
  const euf::ProofForest& forest = impl_->reasoner.forest();
  return forest.class_of(impl_->node(a)) == forest.class_of(impl_->node(b));
}

void Euf::explain_equal(Term a, Term b, std::vector<Lit>& premises) {
  impl_->require_readable("Euf::explain_equal");
  if (!are_equal(a, b)) {
    throw UsageError("Euf::explain_equal: terms " + name_of(a) + " and " + name_of(b) + " are not equal");
  }
  const LitSpan found = impl_->reasoner.explain_equal(impl_->node(a), impl_->node(b));
  premises.insert(premises.end(), found.begin(), found.end());
}

bool Euf::explain_distinct(Term a, Term b, std::vector<Lit>& premises) {
  impl_->require_readable("Euf::explain_distinct");
  const std::optional<LitSpan> found = impl_->reasoner.explain_distinct(impl_->node(a), impl_->node(b));
  if (found) premises.insert(premises.end(), found->begin(), found->end());
  return found.has_value();
}

const Euf::Statistics& Euf::statistics() const { return impl_->statistics; }

void Euf::notify_assignment(LitSpan literals) { impl_->reasoner.assign(literals); }

void Euf::notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) { impl_->reasoner.retract(literals); }

void Euf::propagate(PropagationContext& context) { impl_->reasoner.propagate(context); }

void Euf::add_clause(LemmaContext& context) {
  for (const auto& [left, right] : impl_->reasoner.take_proposals()) {
    impl_->equality(left, right, context);
    ++impl_->statistics.shortcuts;
  }
}

Lit Euf::choose_sign(Lit proposed) { return impl_->reasoner.choose_sign(proposed); }

double Euf::weight(Lit literal) {
  const euf::Atoms& atoms = impl_->reasoner.atoms();
  const euf::AtomId id = atoms.first_of(literal.var());
  return id != no_atom && (atoms[id].is_predicate || atoms[id].lit == literal) ? merge_weight : 1;
}

class Euf::Watch::Impl {
 public:
  explicit Impl(const std::shared_ptr<Euf::Impl>& watched)
      : theory(watched), watcher(watched->reasoner.forest(), watched->numbers) {
    watched->reasoner.add_watcher(watcher);
  }
  ~Impl() {
    if (const auto watched = theory.lock()) watched->reasoner.remove_watcher(watcher);
  }

  [[nodiscard]] bool may_have_news(const char* call) const {
    const auto watched = theory.lock();
    if (watched) watched->require_up_to_date(call);
    return watched != nullptr;
  }

  std::weak_ptr<Euf::Impl> theory;
  euf::Watcher watcher;  // Not to be used once the theory is gone.
};

Euf::Watch::Watch(Euf& theory) : impl_(std::make_unique<Impl>(theory.impl_)) {}

Euf::Watch::~Watch() = default;

void Euf::Watch::add(Term term) {
  const auto theory = impl_->theory.lock();
  if (!theory) throw UsageError("Euf::Watch::add: the theory has been destroyed");
  impl_->watcher.add(theory->node(term));
}

std::span<const Euf::Watch::Change> Euf::Watch::take_changes() {
  if (!impl_->may_have_news("Euf::Watch::take_changes")) return {};
  return impl_->watcher.take_changes();
}

std::span<const Euf::Term> Euf::Watch::take_moved() {
  if (!impl_->may_have_news("Euf::Watch::take_moved")) return {};
  return impl_->watcher.take_moved();
}

}  // namespace graft
