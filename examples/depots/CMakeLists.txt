# COIN-OR CLP serves this tutorial, its test and bench/lazy only.
find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(GRAFT_CLP QUIET IMPORTED_TARGET GLOBAL clp)
endif()
if(NOT GRAFT_CLP_FOUND)
  message(STATUS "COIN-OR CLP was not found, so example-depots and bench-lazy are left out")
  return()
endif()

add_library(depot_lp INTERFACE)
target_include_directories(depot_lp INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(depot_lp INTERFACE PkgConfig::GRAFT_CLP graft::core graft::lazy)
graft_add_program(example-depots SOURCES main.cpp LINK depot_lp)
