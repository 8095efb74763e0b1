cmake_minimum_required(VERSION 3.25)
project(my_theory C CXX)

if(GRAFT_URL)
  include(FetchContent)
  FetchContent_Declare(graft GIT_REPOSITORY ${GRAFT_URL} GIT_TAG ${GRAFT_TAG})
  FetchContent_MakeAvailable(graft)
else()
  find_package(graft REQUIRED)
endif()

add_executable(my_theory main.cpp)
target_link_libraries(my_theory PRIVATE graft::core)

add_executable(all_libraries all_libraries.cpp)
target_link_libraries(all_libraries PRIVATE graft::graft)

# Each target that the manual names.
foreach(name acyclicity api arithmetic arrays avatar c_api compare conformance euf io ipasir lazy meter picture proofs
             pseudo_boolean queries replay smt smt_conformance smtlib stack state)
  if(NOT TARGET graft::${name})
    message(FATAL_ERROR "graft::${name} is missing")
  endif()
endforeach()

# Hosts of CaDiCaL, which keep their own language standards.
add_executable(cadical_host cadical_host.cpp)
add_executable(ccadical_host ccadical_host.c)
set_target_properties(cadical_host ccadical_host PROPERTIES CXX_STANDARD 17 C_STANDARD 99)
target_link_libraries(cadical_host PRIVATE graft::cadical)
target_link_libraries(ccadical_host PRIVATE graft::cadical)
