if(NOT GRAFT_INSTALL)
  return()
endif()

# The sanitized build is a shared one, so it serves to test installed shared libraries.
set(ways find_package pkg_config)
set(c_flags "${CMAKE_C_FLAGS}")
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  string(APPEND c_flags " -fsanitize-link-c++-runtime -lstdc++")  # For the host in C.
else()
  list(APPEND ways deb headers fetch_content)
endif()

foreach(way IN LISTS ways)
  add_test(NAME package_${way}
           COMMAND ${CMAKE_COMMAND} -E env CC=${CMAKE_C_COMPILER} CXX=${CMAKE_CXX_COMPILER}
                   "CFLAGS=${c_flags}" "CXXFLAGS=${CMAKE_CXX_FLAGS}"
                   bash ${CMAKE_CURRENT_SOURCE_DIR}/use_graft.sh ${way} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  set_tests_properties(package_${way} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)
  if(way MATCHES "fetch_content|headers")
    set_tests_properties(package_${way} PROPERTIES COST 100)  # The long ones start first.
  endif()
  if(NOT way STREQUAL fetch_content)
    set_tests_properties(package_${way} PROPERTIES RESOURCE_LOCK install)  # They install from this build tree.
  endif()
endforeach()
