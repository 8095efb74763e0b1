if(TARGET depot_lp)
  graft_add_program(bench-lazy SOURCES depots.cpp LINK depot_lp graft::stack graft::meter)
endif()
