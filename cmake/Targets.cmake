# Every target is made by one of these functions, or by those of Libraries.cmake.

function(graft_configure_target target)
  target_compile_features(${target} PRIVATE cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  if(GRAFT_CHECK_INVARIANTS)
    target_compile_definitions(${target} PRIVATE GRAFT_CHECK_INVARIANTS)
  endif()
  if(GRAFT_STRICT)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror
                           $<$<COMPILE_LANGUAGE:CXX>:-Woverloaded-virtual -Wold-style-cast>)
    # GCC 12 reports overlaps that cannot happen inside std::string's operator+ (GCC bug 105329).
    target_compile_options(${target} PRIVATE $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-restrict>)
  endif()
endfunction()

# graft_add_internal_library(NAME SOURCES ... LINK ...): code shared by programs and tests; not installed.
function(graft_add_internal_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  add_library(${name} STATIC ${arg_SOURCES})
  graft_configure_target(${name})
  target_include_directories(${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${name} PUBLIC ${arg_LINK})
endfunction()

# graft_add_program(NAME [INSTALL] SOURCES ... LINK ...): built into bin/ of the build tree.
function(graft_add_program name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "INSTALL" "" "SOURCES;LINK")
  add_executable(${name} ${arg_SOURCES})
  graft_configure_target(${name})
  target_link_libraries(${name} PRIVATE ${arg_LINK})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  if(arg_INSTALL AND GRAFT_INSTALL)
    if(BUILD_SHARED_LIBS)
      set_target_properties(${name} PROPERTIES INSTALL_RPATH "$ORIGIN/../${CMAKE_INSTALL_LIBDIR}")
    endif()
    install(TARGETS ${name})
  endif()
endfunction()

# graft_add_cadical_host(NAME SOURCES ...): a program for tests/support/cadical_peer.hpp. It is built as bin/NAME on
# Graft, and as bin/NAME.so, which tests/support/on_cadical.py runs on the CaDiCaL inside python-sat.
function(graft_add_cadical_host name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES")
  graft_add_program(${name} SOURCES ${arg_SOURCES} LINK graft::cadical)
  add_library(${name}-peer MODULE ${arg_SOURCES})
  graft_configure_target(${name}-peer)
  set_target_properties(${name}-peer PROPERTIES
    PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  target_include_directories(${name}-peer PRIVATE ${PROJECT_SOURCE_DIR}/tests/support/peer
                                                  $<TARGET_PROPERTY:graft::ipasir,SOURCE_DIR>/include)
  set_target_properties(${name}-peer PROPERTIES EXPORT_COMPILE_COMMANDS OFF)  # The linter reads the other.
  # Python cannot load a sanitized module.
  target_compile_options(${name}-peer PRIVATE -fno-sanitize=all)
  target_link_options(${name}-peer PRIVATE -fno-sanitize=all)
  foreach(target ${name} ${name}-peer)
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  endforeach()
endfunction()

# Adds each subfolder that has a CMakeLists.txt.
function(graft_add_subdirectories)
  file(GLOB lists CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/*/CMakeLists.txt)
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
  endforeach()
endfunction()
