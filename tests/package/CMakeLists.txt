# A sanitized library cannot be used from a plain project.
if(NOT GRAFT_INSTALL OR CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  return()
endif()

foreach(way find_package pkg_config fetch_content_shared deb headers)
  add_test(NAME package_${way}
           COMMAND ${CMAKE_COMMAND} -E env CC=${CMAKE_C_COMPILER} CXX=${CMAKE_CXX_COMPILER}
                   bash ${CMAKE_CURRENT_SOURCE_DIR}/use_graft.sh ${way} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  # All but one install from this build tree.
  set_tests_properties(package_${way} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)
  if(way MATCHES "fetch_content|headers")
    set_tests_properties(package_${way} PROPERTIES COST 100)  # The long ones start first.
  endif()
  if(NOT way MATCHES "fetch_content")
    set_tests_properties(package_${way} PROPERTIES RESOURCE_LOCK install)
  endif()
endforeach()
