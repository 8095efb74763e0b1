find_package(CLI11 REQUIRED)

# Loading Boost.Iostreams takes longer than solving a small formula, so its archive comes first where there is one.
if(NOT BUILD_SHARED_LIBS)
  find_library(GRAFT_IOSTREAMS_ARCHIVE libboost_iostreams.a)
endif()
if(GRAFT_IOSTREAMS_ARCHIVE)
  add_library(graft_iostreams_archive STATIC IMPORTED)
  set_target_properties(graft_iostreams_archive PROPERTIES IMPORTED_LOCATION ${GRAFT_IOSTREAMS_ARCHIVE})
  target_link_libraries(graft_iostreams_archive INTERFACE ZLIB::ZLIB BZip2::BZip2)
endif()
graft_add_internal_library(graft_cli_support
  SOURCES support/command_line.cpp support/completions.cpp support/heap.cpp support/manual.cpp support/output.cpp
          support/report.cpp support/run.cpp
  LINK graft_outputs $<TARGET_NAME_IF_EXISTS:graft_iostreams_archive> graft::core graft::io)
target_link_libraries(graft_cli_support PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(graft_cli_support PRIVATE GRAFT_VERSION="${PROJECT_VERSION}")
# These run once per program; optimising them would only lengthen the build.
set_source_files_properties(support/command_line.cpp support/completions.cpp support/manual.cpp support/report.cpp
                            PROPERTIES COMPILE_OPTIONS -O0)

graft_add_subdirectories()

# Loading the C++ runtime takes longer than solving a small formula or script.
if(NOT BUILD_SHARED_LIBS AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  foreach(program graft graft-smt)
    target_link_options(${program} PRIVATE -static-libstdc++ -static-libgcc)
  endforeach()
endif()

# Each program writes its own manual page and completions, from the declaration of its flags.
function(graft_install_generated program kind folder name)
  set(file ${CMAKE_CURRENT_BINARY_DIR}/generated/${program}.${kind})
  add_custom_command(OUTPUT ${file} COMMAND ${program} --generate ${kind} > ${file} DEPENDS ${program})
  target_sources(graft_manuals PRIVATE ${file})
  install(FILES ${file} DESTINATION ${folder} RENAME ${name})
endfunction()

if(GRAFT_INSTALL AND NOT CMAKE_CROSSCOMPILING)
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/generated)
  add_custom_target(graft_manuals ALL)
  foreach(program graft graft-smt graft-prove)
    graft_install_generated(${program} man ${CMAKE_INSTALL_MANDIR}/man1 ${program}.1)
    graft_install_generated(${program} bash ${CMAKE_INSTALL_DATADIR}/bash-completion/completions ${program})
    graft_install_generated(${program} zsh ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions _${program})
    graft_install_generated(${program} fish ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d ${program}.fish)
  endforeach()
endif()
