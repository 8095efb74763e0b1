cmake_minimum_required(VERSION 3.25)
project(graft VERSION 0.1.0 LANGUAGES C CXX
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
option(GRAFT_BUILD_FUZZERS "Build the libFuzzer targets (Clang only)" OFF)
option(GRAFT_STRICT "Turn strict warnings on, as errors" OFF)
option(GRAFT_INSTALL "Generate install rules" ${PROJECT_IS_TOP_LEVEL})
set(GRAFT_CORPUS "$ENV{GRAFT_CORPUS}" CACHE PATH
    "Optional folder of benchmark files (cnf/, smt/, tptp/) that the tests sample")

include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

add_subdirectory(propagator-api)
add_subdirectory(core)
add_subdirectory(adapters)
graft_add_umbrella()

if(GRAFT_BUILD_PROGRAMS)
  add_subdirectory(cli)
  add_subdirectory(examples)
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
