#pragma once

#include <boost/container/small_vector.hpp>
#include <vector>

#include "terms/term_store.hpp"

// Walks over terms that use no recursion, as input may be nested millions deep.

namespace graft::smt {

using IdList = boost::container::small_vector<TermId, 16>;

[[nodiscard]] inline IdSpan as_span(const IdList& list) { return {list.data(), list.size()}; }

inline void append(IdList& list, IdSpan terms) { list.insert(list.end(), terms.begin(), terms.end()); }

/// Calls `visit(term, inputs)` for the positive terms from `root` down that are not `done(term)`, each after its
/// inputs. `list_inputs(term, list)` appends those, and `visit` must make the term done.
template <class Done, class ListInputs, class Visit>
void bottom_up(TermId root, Done done, ListInputs list_inputs, Visit visit) {
  struct Frame {
    TermId term;
    std::size_t first_input;
    std::size_t next_input;
  };
  boost::container::small_vector<Frame, 16> frames;
  IdList inputs;
  const auto enter = [&](TermId term) {
    if (done(term)) return;
    frames.push_back({term, inputs.size(), inputs.size()});
    list_inputs(term, inputs);
  };
  for (enter(root.positive()); !frames.empty();) {
    Frame& frame = frames.back();
    if (frame.next_input < inputs.size()) {
      enter(inputs[frame.next_input++].positive());
    } else {
      visit(frame.term, as_span(inputs).subspan(frame.first_input));
      inputs.resize(frame.first_input);
      frames.pop_back();
    }
  }
}

/// Adds the subterms of `root` to `seen`, and calls `visit(term)` for each that is new, after its arguments.
template <class Visit>
void visit_new_subterms(const TermStore& terms, TermId root, TermSet& seen, Visit visit) {
  if (seen.contains(root)) return;
  bottom_up(
      root, [&](TermId term) { return !seen.insert(term); },
      [&](TermId term, IdList& inputs) { append(inputs, terms.arguments(term)); },
      [&](TermId term, IdSpan /*inputs*/) { visit(term); });
}

/// The image of `root` under a map that `build(term, images of its inputs)` defines for positive terms. `images`
/// keeps the results, for later calls too.
template <class Images, class ListInputs, class Build>
TermId transform(TermId root, Images& images, ListInputs list_inputs, Build build) {
  const auto image = [&](TermId term) { return images[term.positive()].value().negated_if(term.negated()); };
  IdList mapped;
  bottom_up(
      root, [&](TermId term) { return images[term].has_value(); }, list_inputs,
      [&](TermId term, IdSpan inputs) {
        mapped.clear();
        for (const TermId input : inputs) mapped.push_back(image(input));
        const TermId result = build(term, as_span(mapped));
        images[term] = result;
      });
  return image(root);
}

/// Appends the conjuncts of `formula` from left to right, opening the conjunctions for which `open(term)` holds.
template <class List, class Open>
void list_conjuncts(const TermStore& terms, TermId formula, List& list, Open open) {
  for (IdList stack{formula}; !stack.empty();) {
    const TermId term = stack.back();
    stack.pop_back();
    if (terms.is_conjunction(term) && open(term)) {
      stack.insert(stack.end(), terms.arguments(term).rbegin(), terms.arguments(term).rend());
    } else {
      list.push_back(term);
    }
  }
}

}  // namespace graft::smt
