# The source is divided into parts, each with a target graft::NAME. A part shows only its include/ folder, so nothing
# can reach a header beyond the public ones of what it links.
#
# The parts' object files are bundled into four libraries, and only those are installed. Inside a static build,
# graft::NAME is the part's own archive, so that a test or an example builds no more than it uses.

# Each may use those before it.
set(GRAFT_BUNDLES core adapters cadical tools)

# graft_add_library(NAME [DROP_IN] SOURCES ... [PUBLIC ...] [PRIVATE ...] [HEADER_ONLY_DEPS ...])
# Makes the part graft::NAME, whose sources are those of the target graft_NAME. Its top folder decides its bundle.
# A DROP_IN has the header names of another project, which it must not shadow: it is a bundle by itself, stays out of
# graft::graft and graft.pc, installs its headers in include/graft-NAME, and asks no C++20 of its users.
function(graft_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "DROP_IN" "" "SOURCES;PUBLIC;PRIVATE;HEADER_ONLY_DEPS")
  set(part graft_${name})
  add_library(${part} STATIC ${arg_SOURCES})
  graft_configure_target(${part})
  target_include_directories(${part} PUBLIC include PRIVATE src)
  list(TRANSFORM arg_PUBLIC REPLACE "^graft::" graft_)
  list(TRANSFORM arg_PRIVATE REPLACE "^graft::" graft_)
  target_link_libraries(${part} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE} ${arg_HEADER_ONLY_DEPS})
  # Without the option, position-independent code cannot inline one exported function into another.
  target_compile_options(${part} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-fno-semantic-interposition>)

  # What stands for the part once it is installed, in a shared build, and for a project that installs Graft with
  # its own targets.
  add_library(${part}_face INTERFACE)
  set_target_properties(${part}_face PROPERTIES EXPORT_NAME ${name})
  if(BUILD_SHARED_LIBS OR (GRAFT_INSTALL AND NOT PROJECT_IS_TOP_LEVEL))
    add_library(graft::${name} ALIAS ${part}_face)
  else()
    add_library(graft::${name} ALIAS ${part})
  endif()

  if(arg_DROP_IN)
    set(bundle ${name})
    set(include_dir ${CMAKE_INSTALL_INCLUDEDIR}/graft-${name})
  else()
    cmake_path(RELATIVE_PATH CMAKE_CURRENT_SOURCE_DIR BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE folder)
    string(REGEX MATCH "^[^/]+" bundle ${folder})
    string(REPLACE propagator-api core bundle ${bundle})
    set(include_dir ${CMAKE_INSTALL_INCLUDEDIR})
    target_compile_features(${part} PUBLIC cxx_std_20)
    target_compile_features(${part}_face INTERFACE cxx_std_20)
    set_property(GLOBAL APPEND PROPERTY GRAFT_UMBRELLA ${name})
  endif()
  set_target_properties(${part} PROPERTIES POSITION_INDEPENDENT_CODE ON EXCLUDE_FROM_ALL ON
                                           GRAFT_BUNDLE ${bundle} GRAFT_USES "${arg_PUBLIC};${arg_PRIVATE}")
  set_property(GLOBAL APPEND PROPERTY GRAFT_PARTS_${bundle} ${part})
  target_link_libraries(${part}_face INTERFACE graft_${bundle}_bundle)
  target_include_directories(${part}_face INTERFACE
    $<BUILD_INTERFACE:$<TARGET_PROPERTY:${part},INTERFACE_INCLUDE_DIRECTORIES>> $<INSTALL_INTERFACE:${include_dir}>)
  if(GRAFT_INSTALL)
    install(TARGETS ${part}_face EXPORT graft-targets)
    install(DIRECTORY include/ DESTINATION ${include_dir})
  endif()
endfunction()

# Makes libgraft_NAME from its parts, which may use only the bundles that follow as arguments.
function(graft_add_bundle name)
  set(bundle graft_${name}_bundle)
  add_library(${bundle})
  set_target_properties(${bundle} PROPERTIES
    OUTPUT_NAME graft_${name} EXPORT_NAME ${name}_bundle LINKER_LANGUAGE CXX INSTALL_RPATH "$ORIGIN"
    ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  get_property(parts GLOBAL PROPERTY GRAFT_PARTS_${name})
  set(below "")
  set(outside "")
  foreach(part IN LISTS parts)
    target_sources(${bundle} PRIVATE $<TARGET_OBJECTS:${part}>)
    get_target_property(uses ${part} GRAFT_USES)
    foreach(used IN ITEMS ${uses})
      get_target_property(home ${used} GRAFT_BUNDLE)
      if(NOT home)
        list(APPEND outside ${used})
      elseif(home IN_LIST ARGN)
        list(APPEND below graft_${home}_bundle)
      elseif(NOT home STREQUAL name)
        message(FATAL_ERROR "${part} is in ${name}, so it must not use ${used}, which is in ${home}")
      endif()
    endforeach()
  endforeach()
  list(REMOVE_DUPLICATES below)
  list(REMOVE_DUPLICATES outside)
  target_link_libraries(${bundle} PUBLIC ${below} PRIVATE ${outside})
  if(GRAFT_INSTALL)
    install(TARGETS ${bundle} EXPORT graft-targets)
  else()
    set_target_properties(${bundle} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endfunction()

# To be called after the last part. Also makes graft::graft, which is every part but the drop-in.
function(graft_add_bundles)
  set(earlier "")
  foreach(name IN LISTS GRAFT_BUNDLES)
    graft_add_bundle(${name} ${earlier})
    list(APPEND earlier ${name})
  endforeach()

  add_library(graft_all INTERFACE)
  add_library(graft::graft ALIAS graft_all)
  set_target_properties(graft_all PROPERTIES EXPORT_NAME graft)
  get_property(names GLOBAL PROPERTY GRAFT_UMBRELLA)
  foreach(name IN LISTS names)
    target_link_libraries(graft_all INTERFACE $<BUILD_INTERFACE:graft::${name}> $<INSTALL_INTERFACE:graft_${name}_face>)
  endforeach()
  if(GRAFT_INSTALL)
    install(TARGETS graft_all EXPORT graft-targets)
  endif()
endfunction()
