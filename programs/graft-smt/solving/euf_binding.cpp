#include <graft/euf.hpp>

#include "solving/binding.hpp"
#include "terms/traversal.hpp"

namespace graft::smt {

namespace {

class EufBinding final : public Binding {
 public:
  explicit EufBinding(const BindingSetup& setup)
      : terms_(setup.terms), host_(setup.host), theory_(setup.make_theory<Euf>()) {}

  Lit atom(Term atom) override {
    bottom_up(
        atom, [&](Term term) { return entries_.get(term).translated; },
        [&](Term term, TermList& inputs) {
          if (terms_.op(term) == Op::ite) return;
          for (const Term argument : terms_.arguments(term)) {
            if (is_own(argument)) inputs.push_back(argument);
          }
        },
        [&](Term term, TermSpan /*inputs*/) { translate(term); });
    return atom.negated() ? ~entries_[atom].lit : entries_[atom].lit;
  }

  [[nodiscard]] std::optional<Term> value(Term term) const override {
    const std::optional<Euf::Term> node = node_of(term);
    if (!node) return std::nullopt;
    const Euf::Term root = theory_->representative(*node);
    return terms_.sort(term) == Sort::boolean ? truth(root == Euf::true_term) : sources_.at(root);
  }

  [[nodiscard]] TermSpan applications() const override { return applications_; }

  void add_work(Work& work) const override {
    const Euf::Statistics& statistics = theory_->statistics();
    add_theory_work(work, statistics, statistics.moves + statistics.rehashes);
  }

 private:
  struct Entry {
    bool translated = false;
    Euf::Term node{};  // unless the term is Boolean
    Lit lit;           // if it is
  };

  [[nodiscard]] bool is_own(Term term) const {
    if (terms_.sort(term) != Sort::boolean) return true;
    const TermSpan arguments = terms_.arguments(term);
    return terms_.op(term) == Op::equal ? is_uninterpreted(terms_.sort(arguments[0]))
                                        : terms_.op(term) == Op::apply && !arguments.empty();
  }

  [[nodiscard]] std::optional<Euf::Term> node_of(Term term) const {
    if (terms_.sort(term) != Sort::boolean) {
      const Entry entry = entries_.get(term);
      return entry.translated ? std::optional(entry.node) : std::nullopt;
    }
    const auto known = boolean_nodes_.find(term);
    return known == boolean_nodes_.end() ? std::nullopt : std::optional(known->second);
  }

  void translate(Term term) {
    Entry entry{.translated = true, .lit = {}};
    const TermSpan arguments = terms_.arguments(term);
    if (terms_.op(term) == Op::equal) {
      entry.lit = theory_->equality(entries_.get(arguments[0]).node, entries_.get(arguments[1]).node);
    } else if (terms_.sort(term) == Sort::boolean) {
      entry.lit = theory_->predicate(boolean_nodes_[term] = apply(term));
    } else {
      entry.node = make_node(term);
      sources_.emplace(entry.node, term);
    }
    entries_[term] = entry;
  }

  Euf::Term make_node(Term term) {
    if (terms_.op(term) == Op::element) return theory_->new_value();
    if (terms_.op(term) == Op::ite) {
      host_.define_ite(term);
    } else if (!terms_.arguments(term).empty()) {
      return apply(term);
    }
    return theory_->new_constant();
  }

  Euf::Term apply(Term term) {
    boost::container::small_vector<Euf::Term, 8> nodes;
    for (const Term argument : terms_.arguments(term)) {
      const std::optional<Euf::Term> node = node_of(argument);
      nodes.push_back(node ? *node : boolean_nodes_[argument] = theory_->boolean(host_.literal(argument)));
    }
    const auto [function, is_new] = functions_.try_emplace({terms_.op(term), terms_.symbol(term)});
    if (is_new) function->second = theory_->new_function();
    if (terms_.op(term) == Op::apply) applications_.push_back(term);
    return theory_->apply(function->second, {nodes.data(), nodes.size()});
  }

  const Terms& terms_;
  BindingHost& host_;
  std::unique_ptr<Euf> theory_;
  TermTable<Entry> entries_;
  std::unordered_map<Term, Euf::Term> boolean_nodes_{{true_term, Euf::true_term}, {false_term, Euf::false_term}};
  std::unordered_map<Euf::Term, Term> sources_;
  std::map<std::pair<Op, std::uint32_t>, Euf::Function> functions_;
  std::vector<Term> applications_;
};

}  // namespace

std::unique_ptr<Binding> bind_euf(const BindingSetup& setup) { return std::make_unique<EufBinding>(setup); }

}  // namespace graft::smt
