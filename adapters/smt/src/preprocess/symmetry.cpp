#include "preprocess/symmetry.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <tuple>
#include <unordered_set>

namespace graft::smt {

namespace {

constexpr std::size_t largest_domain = 64;
constexpr std::size_t most_domains_tried = 4;
constexpr std::size_t most_ordered_subjects = 64;  // The clauses for the nth have n literals.
constexpr std::size_t flattening_steps_per_term = 32;

/// A sorted domain.
using Elements = std::vector<TermId>;

/// The elements c1, c2, ... if the clause is `subject = c1 or subject = c2 or ...`.
std::optional<Elements> domain_of(const TermStore& terms, IdSpan negated_clause, TermId subject) {
  Elements domain;
  for (const TermId part : negated_clause) {
    const IdSpan sides = terms.arguments(part);
    if (terms.op(part) != Op::equal || !part.negated() || (sides[0] != subject && sides[1] != subject)) return {};
    domain.push_back(sides[0] == subject ? sides[1] : sides[0]);
    if (terms.op(domain.back()) != Op::element) return {};
  }
  std::sort(domain.begin(), domain.end());
  domain.erase(std::unique(domain.begin(), domain.end()), domain.end());
  return domain;
}

/// The terms that facts confine to each domain; the domains with most terms come first.
std::vector<std::pair<Elements, std::vector<TermId>>> find_domains(const TermStore& terms, IdSpan facts) {
  std::map<Elements, std::vector<TermId>> subjects;
  for (const TermId fact : facts) {
    if (!terms.is_disjunction(fact)) continue;
    IdList parts;
    std::size_t opened = 0;
    list_conjuncts(terms, ~fact, parts, [&](TermId /*part*/) { return ++opened < largest_domain; });
    if (parts.size() > largest_domain || terms.op(parts[0]) != Op::equal) continue;
    for (const TermId subject : terms.arguments(parts[0])) {
      if (!is_uninterpreted(terms.sort(subject))) continue;
      if (const auto domain = domain_of(terms, as_span(parts), subject)) subjects[*domain].push_back(subject);
    }
  }
  std::vector<std::pair<Elements, std::vector<TermId>>> domains(subjects.begin(), subjects.end());
  std::stable_sort(domains.begin(), domains.end(),
                   [](const auto& left, const auto& right) { return left.second.size() > right.second.size(); });
  domains.resize(std::min(domains.size(), most_domains_tried));
  return domains;
}

class SymmetryBreaker {
 public:
  SymmetryBreaker(TermStore& terms, Rewriter& rewriter, std::vector<TermId>& facts)
      : terms_(terms), rewriter_(rewriter), facts_(facts) {}

  // A swap and a rotation generate all permutations.
  bool is_symmetric(const Elements& domain) {
    if (domain.size() < 2) return false;
    Images unchanged;
    std::unordered_set<TermId> known;
    for (const TermId fact : facts_) known.insert(image(fact, unchanged));
    for (const std::size_t length : {std::size_t{2}, domain.size()}) {
      Images rotated;
      for (std::size_t i = 0; i < length; ++i) rotated[domain[i]] = domain[(i + 1) % length];
      if (!std::all_of(facts_.begin(), facts_.end(),
                       [&](TermId fact) { return known.contains(image(fact, rotated)); })) {
        return false;
      }
    }
    return true;
  }

  // The least number heuristic (Zhang and Zhang, IJCAI 1995), as clauses. Let m be the highest element that occurs
  // in the subjects so far, or is the value of an earlier one. Swapping two elements above m changes none of the
  // earlier values, and gives another model. So the next subject may as well take no element above m + 1.
  void order(const Elements& domain, const std::vector<TermId>& terms) {
    const std::vector<Subject> subjects = ranked(domain, terms);
    for (std::size_t next = 0; next < subjects.size() && next < most_ordered_subjects; ++next) {
      for (std::size_t value = subjects[next].elements_used + 1; value < domain.size(); ++value) {
        IdList clause{~rewriter_.equal(subjects[next].term, domain[value])};
        for (const Subject& earlier : std::span(subjects).first(next)) {
          clause.push_back(rewriter_.equal(earlier.term, domain[value - 1]));
        }
        facts_.push_back(rewriter_.disjunction(std::move(clause)));
      }
    }
  }

 private:
  using Images = TermTable<std::optional<TermId>>;

  // Nested conjunctions are flattened, as their grouping is rarely symmetric. Each image is equivalent to the
  // permuted fact however far that goes, so running out of steps can only hide a symmetry.
  TermId image(TermId fact, Images& images) {
    const auto list_inputs = [&](TermId term, IdList& inputs) {
      if (!terms_.is_conjunction(term)) return append(inputs, terms_.arguments(term));
      list_conjuncts(terms_, term, inputs, [&](TermId part) {
        steps_ += terms_.arguments(part).size();
        return part == term || steps_ < most_steps_;
      });
    };
    return transform(fact, images, list_inputs,
                     [&](TermId term, IdSpan inputs) { return rewriter_.rebuild(term, inputs); });
  }

  struct Subject {
    TermId term;
    std::size_t elements_used = 0;  // No later element of the domain occurs in it.
    std::size_t occurrences = 0;    // As an argument, in the facts.
  };

  /// By the elements that they use, as `order` needs. Among equals, the choice matters much: a term that occurs in
  /// few facts, like an entry of a function that is defined from others, would spend the symmetry and prune
  /// nothing.
  [[nodiscard]] std::vector<Subject> ranked(const Elements& domain, const std::vector<TermId>& terms) const {
    TermTable<Subject> all;
    for (std::size_t i = 0; i < domain.size(); ++i) all[domain[i]] = Subject{domain[i], i + 1};
    for (const TermId fact : facts_) {
      bottom_up(
          fact, [&](TermId term) { return all[term].term == term; },
          [&](TermId term, IdList& inputs) { append(inputs, terms_.arguments(term)); },
          [&](TermId term, IdSpan inputs) {
            Subject subject{term};
            for (const TermId input : inputs) {
              subject.elements_used = std::max(subject.elements_used, all[input].elements_used);
              ++all[input].occurrences;
            }
            all[term] = subject;
          });
    }
    std::vector<Subject> subjects;
    subjects.reserve(terms.size());
    for (const TermId term : terms) subjects.push_back(all[term]);
    std::stable_sort(subjects.begin(), subjects.end(), [](const Subject& left, const Subject& right) {
      return std::tie(left.elements_used, right.occurrences) < std::tie(right.elements_used, left.occurrences);
    });
    return subjects;
  }

  TermStore& terms_;
  Rewriter& rewriter_;
  std::vector<TermId>& facts_;
  std::size_t steps_ = 0;
  std::size_t most_steps_ = flattening_steps_per_term * terms_.size();
};

}  // namespace

bool break_symmetries(TermStore& terms, Rewriter& rewriter, std::vector<TermId>& facts) {
  const std::size_t given = facts.size();
  SymmetryBreaker breaker(terms, rewriter, facts);
  for (const auto& [domain, subjects] : find_domains(terms, facts)) {
    if (breaker.is_symmetric(domain)) breaker.order(domain, subjects);
  }
  return facts.size() > given;
}

}  // namespace graft::smt
