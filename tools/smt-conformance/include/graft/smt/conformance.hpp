#pragma once

#include <cstdint>
#include <functional>
#include <graft/conformance.hpp>
#include <graft/smt.hpp>
#include <memory>
#include <optional>
#include <string>
#include <vector>

// The conformance kit for theories on terms. Link `graft::smt_conformance`.

namespace graft::conformance {

/// One small instance of a theory on terms, with its meaning written out.
struct TermSubject {
  /// Not attached: the kit does that.
  std::shared_ptr<smt::Theory> theory;
  /// The formulas that random assertions are made of. Include equations and bounds on the theory's terms.
  std::vector<smt::Term> atoms;
  /// The theory's axioms, instantiated so far that with them the atoms need no theory. Each must follow from the
  /// theory. If that needs a finite domain, assert its bounds on the context while you build the subject.
  std::vector<smt::Term> axioms;
  /// More axioms, over helper symbols that the theory knows nothing of. Its models need not satisfy them.
  std::vector<smt::Term> auxiliary{};
};

/// Builds an instance in a new context. It is called many times, and the same `seed` must give the same instance.
using MakeTermSubject = std::function<TermSubject(smt::Context& context, std::uint64_t seed)>;

/// A fault, and the run that shows it.
struct TermFailure {
  /// `unsound` for a wrong unsat, `missed_conflict` for a model against the axioms, or one of the last three.
  Fault fault = Fault::unsound;
  /// What was seen.
  std::string message;
  /// To repeat the run, give these to `CheckOptions::seed` and `solvers`.
  std::uint64_t seed = 0;
  Options options{};
  /// The steps up to the fault, as SMT-LIB without declarations. No single assertion can be left out.
  std::string script;
};

/// Asserts, assumes, pushes and pops random clauses over the atoms, and compares each answer with that of a context
/// that has the axioms instead of the theory. Each model must satisfy the axioms. `CheckOptions::strength` is not
/// used.
[[nodiscard]] std::optional<TermFailure> check_terms(const MakeTermSubject& make, const CheckOptions& options = {});

/// The message, the seed, the mode and the script, as lines of text.
[[nodiscard]] std::string to_string(const TermFailure& failure);

}  // namespace graft::conformance
