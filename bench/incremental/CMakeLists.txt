# One IPASIR client, linked with each solver.
graft_add_program(bench-updates-graft SOURCES updates.cpp LINK graft::ipasir)
# IPASIR cannot choose a mode, so this client has a backend for each solver.
graft_add_program(bench-assumptions-graft SOURCES assumptions.cpp graft_backend.cpp LINK graft::core)

find_library(GRAFT_CADICAL cadical)
if(GRAFT_CADICAL)
  graft_add_program(bench-updates-cadical SOURCES updates.cpp LINK ${GRAFT_CADICAL})
  graft_add_program(bench-assumptions-cadical SOURCES assumptions.cpp ipasir_backend.cpp LINK ${GRAFT_CADICAL})
  foreach(client bench-updates-cadical bench-assumptions-cadical)
    target_include_directories(${client} PRIVATE $<TARGET_PROPERTY:graft::ipasir,SOURCE_DIR>/include)
  endforeach()
endif()
