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
target_link_libraries(my_theory PRIVATE graft::graft)

# Hosts of CaDiCaL, which keep their own language standards.
add_executable(cadical_host cadical_host.cpp)
add_executable(ccadical_host ccadical_host.c)
set_target_properties(cadical_host ccadical_host PROPERTIES CXX_STANDARD 17 C_STANDARD 99)
target_link_libraries(cadical_host PRIVATE graft::cadical)
target_link_libraries(ccadical_host PRIVATE graft::cadical)
