# Every target is made by one of these functions. A library shows only its include/ folder, so a target can
# reach no header beyond the public ones of what it links.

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

# graft_add_library(NAME [DROP_IN] SOURCES ... [PUBLIC ...] [PRIVATE ...] [HEADER_ONLY_DEPS ...])
# Makes and installs graft::NAME. A DROP_IN library has the header names of another project, which it must not
# shadow: it stays out of graft::graft and graft.pc, installs its headers in include/graft-NAME, and asks no C++20 of
# its users.
function(graft_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "DROP_IN" "" "SOURCES;PUBLIC;PRIVATE;HEADER_ONLY_DEPS")
  set(target graft_${name})
  add_library(${target} ${arg_SOURCES})
  add_library(graft::${name} ALIAS ${target})
  graft_configure_target(${target})
  if(arg_DROP_IN)
    set(include_dir ${CMAKE_INSTALL_INCLUDEDIR}/graft-${name})
  else()
    set(include_dir ${CMAKE_INSTALL_INCLUDEDIR})
    target_compile_features(${target} PUBLIC cxx_std_20)
    set_property(GLOBAL APPEND PROPERTY GRAFT_LIBRARIES ${target})
  endif()
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                              $<INSTALL_INTERFACE:${include_dir}>
                                       PRIVATE src)
  target_link_libraries(${target} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
  foreach(dependency IN LISTS arg_HEADER_ONLY_DEPS)
    target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:${dependency}>)
  endforeach()
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON INSTALL_RPATH "$ORIGIN"
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  # Without this, position-independent code cannot inline one exported function into another.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-fno-semantic-interposition>)
  if(GRAFT_INSTALL)
    install(TARGETS ${target} EXPORT graft-targets)
    install(DIRECTORY include/ DESTINATION ${include_dir})
  endif()
endfunction()

# graft::graft links all the libraries but the drop-ins.
function(graft_add_umbrella)
  get_property(libraries GLOBAL PROPERTY GRAFT_LIBRARIES)
  add_library(graft_all INTERFACE)
  add_library(graft::graft ALIAS graft_all)
  set_target_properties(graft_all PROPERTIES EXPORT_NAME graft)
  target_link_libraries(graft_all INTERFACE ${libraries})
  if(GRAFT_INSTALL)
    install(TARGETS graft_all EXPORT graft-targets)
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
  target_compile_definitions(${name}-peer PRIVATE GRAFT_ON_PEER CaDiCaL=CaDiCaL300)
  target_include_directories(${name}-peer PRIVATE $<TARGET_PROPERTY:graft::cadical,SOURCE_DIR>/include)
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
