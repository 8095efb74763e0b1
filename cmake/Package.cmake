# find_package(graft), graft.pc and the Debian package.
include(CMakePackageConfigHelpers)

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/graft)
install(EXPORT graft-targets NAMESPACE graft:: DESTINATION ${config_dir})
configure_package_config_file(cmake/graft-config.cmake.in graft-config.cmake INSTALL_DESTINATION ${config_dir})
write_basic_package_version_file(graft-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/graft-config.cmake ${PROJECT_BINARY_DIR}/graft-config-version.cmake
        DESTINATION ${config_dir})

# A static linker wants each library before those that it uses.
get_property(pc_libs GLOBAL PROPERTY GRAFT_LIBRARIES)
list(REVERSE pc_libs)
list(TRANSFORM pc_libs PREPEND -l)
list(JOIN pc_libs " " pc_libs)
set(pc_dependencies "-lgmpxx -lgmp -lz -llzma -lbz2 -lstdc++ -lm -pthread")
if(NOT BUILD_SHARED_LIBS)
  string(APPEND pc_libs " ${pc_dependencies}")
endif()
# Paths are relative to the file, so that `cmake --install --prefix` and moving the tree both work.
file(RELATIVE_PATH pc_includedir ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/graft.pc.in graft.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/graft.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The Graft authors")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgmp-dev, zlib1g-dev, liblzma-dev, libbz2-dev, pkg-config")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS graphviz)
  include(CPack)
endif()
