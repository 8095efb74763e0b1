graft_add_library(ipasir
  SOURCES src/bridge.cpp src/client_stack.cpp src/common_calls.cpp src/engine.cpp src/ipasir.cpp src/read_dimacs.cpp
          src/reasons.cpp src/search.cpp src/session.cpp src/solver.cpp
  PUBLIC graft::stack graft::core PRIVATE graft::io)
target_compile_definitions(graft_ipasir PRIVATE GRAFT_VERSION="${PROJECT_VERSION}")
set_source_files_properties(src/read_dimacs.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
