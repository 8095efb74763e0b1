graft_add_program(graft-smt INSTALL SOURCES main.cpp dialogue.cpp
                  LINK graft::smtlib graft_cli_support PkgConfig::GRAFT_GMP)
# Loading the C++ runtime takes longer than solving a small script.
if(NOT BUILD_SHARED_LIBS AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  target_link_options(graft-smt PRIVATE -static-libstdc++ -static-libgcc)
endif()
