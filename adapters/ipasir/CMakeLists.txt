graft_add_library(ipasir SOURCES src/bridge.cpp src/ipasir.cpp src/solver.cpp PUBLIC graft::stack graft::core)
target_compile_definitions(graft_ipasir PRIVATE GRAFT_VERSION="${PROJECT_VERSION}")
