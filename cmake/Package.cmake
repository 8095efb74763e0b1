# find_package(graft), the pkg-config modules and the Debian package.
include(CMakePackageConfigHelpers)

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/graft)
install(EXPORT graft-targets NAMESPACE graft:: DESTINATION ${config_dir})
configure_package_config_file(cmake/graft-config.cmake.in graft-config.cmake INSTALL_DESTINATION ${config_dir})
write_basic_package_version_file(graft-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/graft-config.cmake ${PROJECT_BINARY_DIR}/graft-config-version.cmake
        DESTINATION ${config_dir})

# Writes and installs MODULE.pc for the bundles that follow. Paths are relative to the file, so that
# `cmake --install --prefix` and moving the tree both work.
function(graft_add_pkg_config module description include_dir)
  list(TRANSFORM ARGN PREPEND -lgraft_ OUTPUT_VARIABLE pc_libs)
  list(JOIN pc_libs " " pc_libs)
  set(pc_dependencies "-lgmpxx -lgmp -lboost_iostreams -lz -llzma -lbz2 -lstdc++ -lm -pthread")
  if(NOT BUILD_SHARED_LIBS)
    string(APPEND pc_libs " ${pc_dependencies}")
  endif()
  file(RELATIVE_PATH pc_includedir ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${include_dir})
  configure_file(cmake/graft.pc.in ${module}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${module}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

graft_add_pkg_config(graft "${PROJECT_DESCRIPTION}" ${CMAKE_INSTALL_FULL_INCLUDEDIR} tools adapters core)
graft_add_pkg_config(graft-cadical "Graft behind the interfaces of CaDiCaL"
                     ${CMAKE_INSTALL_FULL_INCLUDEDIR}/graft-cadical cadical adapters core)

install(FILES README.md CHANGELOG.md CONTRIBUTING.md LICENSE TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN __pycache__ EXCLUDE)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The Graft authors")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgmp-dev, libboost-iostreams-dev, zlib1g-dev, liblzma-dev, libbz2-dev, pkg-config")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS graphviz)
  include(CPack)
endif()
