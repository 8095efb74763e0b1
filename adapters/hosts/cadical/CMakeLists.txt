graft_add_library(cadical DROP_IN
  SOURCES src/ccadical.cpp src/formula.cpp src/option_names.cpp src/options.cpp src/printing.cpp src/proof_file.cpp
          src/proofs.cpp src/read_dimacs.cpp src/solver.cpp src/tracers.cpp
  PRIVATE graft::ipasir graft::proofs)
set_target_properties(graft_cadical PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(src/read_dimacs.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The drop-in and IPASIR-UP are two faces of one implementation. They share its sources and one public header, which
# is installed here too, so that one include folder serves a host.
cmake_path(SET ipasir NORMALIZE ${CMAKE_CURRENT_SOURCE_DIR}/../ipasir)
target_include_directories(graft_cadical PUBLIC ${ipasir}/include PRIVATE ${ipasir}/src)
if(GRAFT_INSTALL)
  install(FILES ${ipasir}/include/graft/ipasir_base.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/graft-cadical/graft)
endif()
