graft_add_internal_library(graft_smt_library
  SOURCES terms/terms.cpp terms/linear.cpp terms/rewriter.cpp
          language/lexer.cpp language/sorts.cpp language/symbols.cpp language/signature.cpp
          language/arithmetic_builder.cpp language/term_builder.cpp language/parser.cpp
          solving/definitions.cpp solving/simplifier.cpp solving/symmetry.cpp solving/encoder.cpp
          solving/euf_binding.cpp solving/arithmetic_binding.cpp solving/model.cpp solving/problem.cpp
          commands/script_options.cpp commands/printer.cpp commands/session.cpp commands/declarations.cpp
          commands/queries.cpp commands/interpreter.cpp
  LINK graft::arithmetic graft::euf graft::stack graft::io Boost::headers)
target_compile_definitions(graft_smt_library PRIVATE GRAFT_VERSION="${PROJECT_VERSION}")
# GCC 12 sees overreads that cannot happen when Boost's small_vector is moved.
target_compile_options(graft_smt_library PUBLIC $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overread>)
# The files are short and include the same headers, so they build several times faster in groups.
set_target_properties(graft_smt_library PROPERTIES UNITY_BUILD ON)

graft_add_program(graft-smt INSTALL SOURCES main.cpp LINK graft_smt_library graft_cli_support PkgConfig::GRAFT_GMP)
