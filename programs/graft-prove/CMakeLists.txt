graft_add_internal_library(graft_prover_input
  SOURCES logic/budget.cpp logic/formula.cpp logic/literal.cpp logic/term.cpp
          tptp/formula_parser.cpp tptp/lexer.cpp tptp/numbers.cpp tptp/reader.cpp
          cnf/clausify.cpp cnf/definitions.cpp cnf/normal_form.cpp cnf/skolemize.cpp
  LINK graft::io PkgConfig::GRAFT_GMP Threads::Threads)
target_include_directories(graft_prover_input SYSTEM PUBLIC ${GRAFT_ROBIN_MAP_INCLUDE_DIR})

graft_add_internal_library(graft_prover_search
  SOURCES logic/ordering.cpp logic/unifier.cpp
          search/ac_symbols.cpp search/calculus.cpp search/clause.cpp search/ground_formulas.cpp
          search/passive_set.cpp search/portfolio.cpp
          search/rewriter.cpp search/saturation.cpp search/selection.cpp search/simplifier.cpp search/splitter.cpp
          search/strategy.cpp search/subsumption.cpp
          tptp/derivation.cpp tptp/printer.cpp tptp/refutation.cpp
  LINK graft_prover_input graft::avatar graft::smt)

# As one unit each, they compile in half the time, and the inner loops inline across files.
set_target_properties(graft_prover_input graft_prover_search PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

graft_add_program(graft-prove INSTALL SOURCES figures.cpp main.cpp LINK graft_prover_search graft_cli_support)
