cmake_minimum_required(VERSION 3.25)

# Those who install with pip may never have compiled anything.
if(SKBUILD AND NOT CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX})
  find_program(GRAFT_ANY_COMPILER NAMES c++ g++ clang++)
  if(NOT GRAFT_ANY_COMPILER)
    message(FATAL_ERROR "Graft needs a C++20 compiler. On Debian or Ubuntu, run\n  sudo apt-get install g++\n")
  endif()
endif()

project(graft VERSION 0.2.0 LANGUAGES C CXX
        DESCRIPTION "CDCL solver with graph backtracking and user propagators")

include(GNUInstallDirs)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  option(BUILD_TESTING "Build the tests" ON)
endif()
option(GRAFT_BUILD_PROGRAMS "Build graft, graft-smt, graft-prove and the examples" ${PROJECT_IS_TOP_LEVEL})
option(GRAFT_BUILD_BENCHMARKS "Build the benchmark drivers" OFF)
option(GRAFT_BUILD_PYTHON "Build the Python package (needs nanobind)" OFF)
option(GRAFT_BUILD_FUZZERS "Build the libFuzzer targets (Clang only)" OFF)
option(GRAFT_STRICT "Turn strict warnings on, as errors" OFF)
option(GRAFT_CHECK_INVARIANTS "Check the inner invariants of the solver and the theories" OFF)
option(GRAFT_INSTALL "Generate install rules" ${PROJECT_IS_TOP_LEVEL})
set(GRAFT_CORPUS "$ENV{GRAFT_CORPUS}" CACHE PATH
    "Optional folder of benchmark files (cnf/, smt/, tptp/) that the tests sample")

# The files are short and include the same headers, so they build several times faster in groups.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()

include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)
include(cmake/Libraries.cmake)

add_subdirectory(propagator-api)
add_subdirectory(core)
add_subdirectory(adapters)
add_subdirectory(tools)
graft_add_bundles()

if(GRAFT_BUILD_PYTHON)
  add_subdirectory(python)
endif()

if(GRAFT_BUILD_PROGRAMS)
  add_subdirectory(programs)
  if(SKBUILD)
    install(TARGETS graft graft-smt graft-prove RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR})
  else()
    add_subdirectory(examples)
  endif()
  if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
  endif()
  if(GRAFT_BUILD_BENCHMARKS)
    add_subdirectory(bench)
  endif()
endif()

if(GRAFT_INSTALL)
  include(cmake/Package.cmake)
endif()
