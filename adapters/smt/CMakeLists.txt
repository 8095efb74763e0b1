if(NOT GRAFT_BUILD_PROGRAMS)
  return()
endif()
graft_add_internal_library(graft_smt_library
  SOURCES src/terms/terms.cpp src/terms/linear.cpp src/terms/rewriter.cpp
          src/language/lexer.cpp src/language/sorts.cpp src/language/symbols.cpp src/language/signature.cpp
          src/language/arithmetic_builder.cpp src/language/term_builder.cpp src/language/parser.cpp
          src/solving/definitions.cpp src/solving/simplifier.cpp src/solving/symmetry.cpp src/solving/encoder.cpp
          src/solving/euf_binding.cpp src/solving/arithmetic_binding.cpp src/solving/model.cpp src/solving/problem.cpp
          src/commands/script_options.cpp src/commands/printer.cpp src/commands/session.cpp src/commands/declarations.cpp
          src/commands/queries.cpp src/commands/interpreter.cpp
  LINK graft::arithmetic graft::euf graft::stack graft::io Boost::headers)
target_compile_definitions(graft_smt_library PRIVATE GRAFT_VERSION="${PROJECT_VERSION}")
# GCC 12 sees overreads that cannot happen when Boost's small_vector is moved.
target_compile_options(graft_smt_library PUBLIC $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overread>)
# The files are short and include the same headers, so they build several times faster in groups.
set_target_properties(graft_smt_library PROPERTIES UNITY_BUILD ON)
target_include_directories(graft_smt_library PUBLIC src)
