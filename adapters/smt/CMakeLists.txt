graft_add_library(smt
  SOURCES
    src/api/context.cpp
    src/api/embedding.cpp
    src/api/handles.cpp
    src/api/model.cpp
    src/api/operators.cpp
    src/api/term.cpp
    src/optimize/soft_constraints.cpp
    src/optimize/term_minimizer.cpp
    src/preprocess/case_splitter.cpp
    src/preprocess/definitions.cpp
    src/preprocess/simplifier.cpp
    src/preprocess/symmetry.cpp
    src/solving/arithmetic_binding.cpp
    src/solving/axioms.cpp
    src/solving/combination.cpp
    src/solving/counting.cpp
    src/solving/encoder.cpp
    src/solving/euf_binding.cpp
    src/solving/interpretation.cpp
    src/solving/problem.cpp
    src/solving/sharing.cpp
    src/solving/theories.cpp
    src/solving/translation.cpp
    src/solving/valuation.cpp
    src/terms/abridge.cpp
    src/terms/ite_lifter.cpp
    src/terms/linear.cpp
    src/terms/rewriter.cpp
    src/terms/sort_table.cpp
    src/terms/term_builder.cpp
    src/terms/term_store.cpp
    src/user/bound_atoms.cpp
    src/user/bridge.cpp
    src/user/bridges.cpp
    src/user/implications.cpp
    src/user/listener.cpp
    src/user/membership.cpp
    src/user/premises.cpp
    src/user/roster.cpp
  PUBLIC graft::arithmetic graft::core
  PRIVATE graft::euf graft::pseudo_boolean graft::stack
  HEADER_ONLY_DEPS Boost::headers graft_tables)
# GCC 12 sees overreads that cannot happen when Boost's small_vector is moved.
target_compile_options(graft_smt PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overread>)
# The files are short and include the same headers, so they build several times faster in groups.
set_target_properties(graft_smt PROPERTIES UNITY_BUILD ON)

graft_add_subdirectories()
