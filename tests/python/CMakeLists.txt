if(NOT GRAFT_BUILD_PYTHON)
  return()
endif()

graft_add_program(python-reference SOURCES reference.cpp LINK graft::core)
target_compile_options(python-reference PRIVATE -O0)

add_test(NAME python COMMAND Python::Interpreter -m pytest -q ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(python PROPERTIES TIMEOUT 900 ENVIRONMENT
                     "PYTHONPATH=${PROJECT_BINARY_DIR}/python;GRAFT_BIN_DIR=${PROJECT_BINARY_DIR}/bin")
