if(NOT SKBUILD)
  find_program(Python_EXECUTABLE python NO_DEFAULT_PATH
    PATHS $ENV{XDG_CACHE_HOME} $ENV{HOME}/.cache /tmp/.cache PATH_SUFFIXES fairfront/python/bin)
  if(NOT Python_EXECUTABLE)
    message(FATAL_ERROR "Run scripts/setup python, or configure with -DFAIRFRONT_PYTHON=OFF")
  endif()
endif()
find_package(Python 3.11 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "fairfront needs Python 3.11 or later with its headers. "
    "On Debian or Ubuntu, install them with:\n  sudo apt-get install python3-dev")
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
nanobind_add_module(fairfront_python NB_SUPPRESS_WARNINGS ${sources})
set(package ${CMAKE_CURRENT_BINARY_DIR}/fairfront)
set_target_properties(fairfront_python PROPERTIES
  OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package})
target_link_libraries(fairfront_python PRIVATE fairfront::fairfront)
fairfront_settings(fairfront_python)
fairfront_join_folders(fairfront_python ${sources})
target_compile_definitions(fairfront_python PRIVATE FAIRFRONT_VERSION="${PROJECT_VERSION}")

if(SKBUILD)
  install(TARGETS fairfront_python LIBRARY DESTINATION fairfront COMPONENT python)
  install(TARGETS fairfront_command RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT python)
else()
  # Links make this build folder a place to import the package from, as the tests do.
  file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} fairfront/*.py)
  file(MAKE_DIRECTORY ${package})
  foreach(module IN LISTS modules)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${module} ${CMAKE_CURRENT_BINARY_DIR}/${module}
      SYMBOLIC)
  endforeach()
endif()

if(FAIRFRONT_TESTS)
  add_test(NAME python WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    COMMAND ${Python_EXECUTABLE} -B -m pytest --quiet -p no:cacheprovider)
  set_tests_properties(python PROPERTIES TIMEOUT 600 ENVIRONMENT
    "PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR};FAIRFRONT_COMMAND=$<TARGET_FILE:fairfront_command>")
endif()
