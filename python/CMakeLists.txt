# The extension graft._native. In a build tree, the package is importable from its folder python/.
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_native NB_DOMAIN graft NB_SUPPRESS_WARNINGS PROTECT_STACK
  src/avatar.cpp
  src/compare.cpp
  src/conflicts.cpp
  src/conformance.cpp
  src/contexts.cpp
  src/convert.cpp
  src/host.cpp
  src/interpreter.cpp
  src/module.cpp
  src/output.cpp
  src/propagators.cpp
  src/smt_context.cpp
  src/smt_terms.cpp
  src/smt_theory.cpp
  src/solver.cpp
  src/state.cpp
  src/theories.cpp
  src/tools.cpp)
graft_configure_target(_native)
target_link_libraries(_native PRIVATE graft::graft graft_outputs)
target_compile_definitions(_native PRIVATE GRAFT_VERSION="${PROJECT_VERSION}")
# Keeps the libraries' symbols apart from those of other extensions, and their calls direct.
target_link_options(_native PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
# Most of a file's compile time goes into nanobind's headers.
set_target_properties(_native PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                                         LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/graft)
# These two run in every hook. The rest is optimised for size, which also compiles faster.
set_source_files_properties(src/contexts.cpp src/propagators.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
# nanobind's own sources are not ours to lint.
set_target_properties(nanobind-static-ps PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)

if(SKBUILD)
  install(TARGETS _native LIBRARY DESTINATION graft)
else()
  file(GLOB entries CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} graft/*)
  list(FILTER entries EXCLUDE REGEX __pycache__)
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/graft)
  foreach(entry IN LISTS entries)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${entry} ${CMAKE_CURRENT_BINARY_DIR}/${entry} SYMBOLIC)
  endforeach()
endif()
