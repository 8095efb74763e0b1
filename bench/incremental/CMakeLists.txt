# One IPASIR client, linked with each solver.
graft_add_program(bench-updates-graft SOURCES updates.cpp LINK graft::ipasir)

find_library(GRAFT_CADICAL cadical)
if(GRAFT_CADICAL)
  graft_add_program(bench-updates-cadical SOURCES updates.cpp LINK ${GRAFT_CADICAL})
  target_include_directories(bench-updates-cadical PRIVATE $<TARGET_PROPERTY:graft::ipasir,SOURCE_DIR>/include)
endif()
