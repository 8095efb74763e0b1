graft_add_library(smtlib
  SOURCES src/language/lexer.cpp src/language/sorts.cpp src/language/symbol_table.cpp
          src/language/symbols.cpp src/language/signature.cpp
          src/language/macro.cpp src/language/term_builder.cpp src/language/parser.cpp
          src/printing/names.cpp src/printing/term_writer.cpp src/printing/printer.cpp
          src/commands/script_options.cpp src/commands/effects.cpp src/commands/assertion_stack.cpp
          src/commands/goal.cpp src/commands/lexicographic.cpp src/commands/objectives.cpp
          src/commands/session.cpp src/commands/declarations.cpp
          src/commands/assertions.cpp src/commands/queries.cpp src/commands/interpreter.cpp src/script.cpp
  PUBLIC graft::smt graft::io PRIVATE graft::arrays HEADER_ONLY_DEPS graft_robin_map)
target_compile_definitions(graft_smtlib PRIVATE GRAFT_VERSION="${PROJECT_VERSION}")
# The files are short and include the same headers, so they build several times faster in groups.
set_target_properties(graft_smtlib PROPERTIES UNITY_BUILD ON)
