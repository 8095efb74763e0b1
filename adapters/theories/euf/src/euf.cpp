#include <boost/container_hash/hash.hpp>
#include <graft/euf.hpp>
#include <string>
#include <unordered_map>

#include "reasoner.hpp"

namespace graft {

using euf::no_atom;
using euf::Node;

namespace {

constexpr double merge_weight = 3;

}  // namespace

/// Checks the caller's arguments, and makes each term and atom only once.
class Euf::Impl {
 public:
  Impl(Euf& owner, Solver& solver) : owner_(owner), solver_(solver) {}

  [[nodiscard]] Node node(Term term) const {
    const auto number = static_cast<Node>(term);
    if (number >= reasoner.closure().forest().size()) {
      throw UsageError("Euf: term " + std::to_string(number) + " was not made by this theory");
    }
    return number;
  }

  Function new_function() { return Function{functions_++}; }

  Term apply(Function function, std::span<const Term> arguments) {
    const auto symbol = static_cast<std::uint32_t>(function);
    if (symbol >= functions_) {
      throw UsageError("Euf: function " + std::to_string(symbol) + " was not made by this theory");
    }
    if (arguments.empty()) throw UsageError("Euf: an application needs an argument; use new_constant");
    key_.assign(1, symbol);
    for (const Term argument : arguments) key_.push_back(node(argument));
    const auto [entry, is_new] = applications_.try_emplace(key_);
    if (is_new) entry->second = Term{reasoner.add_application(symbol, std::span(key_).subspan(1))};
    return entry->second;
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
    return Term{term_of_.at(lit.index())};
  }

  Statistics statistics;
  euf::Reasoner reasoner{statistics};

 private:
  Lit link(Node term, Lit lit) {
    literal_of_.emplace(term, lit);
    term_of_.emplace(lit.index(), term);
    return add_atom({.left = term, .right = euf::true_node, .lit = lit, .is_predicate = true});
  }

  Lit add_atom(const euf::Atom& atom) {
    if (reasoner.atoms().first_of(atom.lit.var()) == no_atom) owner_.observe(atom.lit.var());
    reasoner.add_atom(atom);
    for (const Lit lit : {atom.lit, ~atom.lit}) owner_.weight_changed(lit);
    return atom.lit;
  }

  Euf& owner_;
  Solver& solver_;
  std::uint32_t functions_ = 0;
  std::unordered_map<std::vector<Node>, Term, boost::hash<std::vector<Node>>>
      applications_;  // by function and arguments
  std::vector<Node> key_;
  std::unordered_map<Node, Lit> literal_of_;
  std::unordered_map<std::uint32_t, Node> term_of_;
};

Euf::Euf(Solver& solver) : Propagator("euf", Notifications::net), impl_(std::make_unique<Impl>(*this, solver)) {
  allow_one_attachment_only();
  new_value();  // true_term
  new_value();  // false_term
}

Euf::~Euf() = default;

Euf::Term Euf::new_constant() { return Term{impl_->reasoner.add_constant(false)}; }

Euf::Term Euf::new_value() { return Term{impl_->reasoner.add_constant(true)}; }

Euf::Function Euf::new_function() { return impl_->new_function(); }

Euf::Term Euf::apply(Function function, std::span<const Term> arguments) {
  return impl_->apply(function, arguments);
}

Lit Euf::equality(Term left, Term right) { return impl_->equality(impl_->node(left), impl_->node(right)); }

Lit Euf::predicate(Term term) { return impl_->predicate(impl_->node(term)); }

Euf::Term Euf::boolean(Lit literal) { return impl_->boolean(literal); }

Euf::Term Euf::representative(Term term) const {
  require_model("Euf::representative");
  return Term{impl_->reasoner.closure().class_of(impl_->node(term))};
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

}  // namespace graft
