cmake_minimum_required(VERSION 3.25)
project(my_theory CXX)

if(GRAFT_URL)
  include(FetchContent)
  FetchContent_Declare(graft GIT_REPOSITORY ${GRAFT_URL} GIT_TAG ${GRAFT_TAG})
  FetchContent_MakeAvailable(graft)
else()
  find_package(graft REQUIRED)
endif()

add_executable(my_theory main.cpp)
target_link_libraries(my_theory PRIVATE graft::graft)
