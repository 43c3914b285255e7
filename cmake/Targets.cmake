# Settings that all of the project's own targets share.

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  find_program(FAIRFRONT_CCACHE ccache)
  if(FAIRFRONT_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # Relative paths let several checkouts share one cache.
    set(CMAKE_CXX_COMPILER_LAUNCHER
      env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1
      CCACHE_SLOPPINESS=pch_defines,time_macros ${FAIRFRONT_CCACHE})
  endif()
  include(CheckLinkerFlag)
  check_linker_flag(CXX -fuse-ld=mold FAIRFRONT_HAS_MOLD)
  if(FAIRFRONT_HAS_MOLD)
    add_link_options(-fuse-ld=mold)
  endif()
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS ON) # the standard traits know __int128 only with them

function(fairfront_settings target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wno-missing-field-initializers
    $<$<CXX_COMPILER_ID:GNU>:-Wshadow=local>
    # GCC spends an eighth of its time collecting garbage, unless it may first take 1 GB.
    $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=1000000>
    # GCC 12 reports these two falsely inside the standard library.
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-maybe-uninitialized>
    $<$<BOOL:${FAIRFRONT_STRICT}>:-Werror>)
endfunction()

# All libraries share the header that core precompiles. None of these is ours, so it never goes stale.
function(fairfront_precompile target)
  if(target STREQUAL fairfront_core)
    target_precompile_headers(${target} PRIVATE
      <fmt/format.h> <gmpxx.h> <algorithm> <array> <atomic> <chrono> <cmath> <deque> <filesystem>
      <functional> <map> <memory> <mutex> <numeric> <optional> <queue> <set> <span> <unordered_map>
      <variant> <vector>)
  else()
    target_precompile_headers(${target} REUSE_FROM fairfront_core)
  endif()
  target_compile_options(${target} PRIVATE -Wno-error=invalid-pch)
endfunction()

# Compiles the sources of each folder as one, so that the templates which they share are compiled
# once. Two files of one folder therefore may not use the same name for something of their own.
# CMake's own unity files hold absolute paths, which would keep checkouts from sharing a cache.
function(fairfront_join_folders target)
  if(NOT FAIRFRONT_UNITY)
    return()
  endif()
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  set_source_files_properties(${ARGN} PROPERTIES HEADER_FILE_ONLY ON)
  set(joined ${CMAKE_CURRENT_BINARY_DIR}/${target}_folders)
  file(MAKE_DIRECTORY ${joined})
  file(REAL_PATH ${joined} real_joined)
  foreach(source IN LISTS ARGN)
    file(REAL_PATH ${source} source)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${real_joined})
    string(APPEND includes_of_${folder} "#include \"${source}\"\n")
    list(APPEND folders_of_${target} ${folder})
  endforeach()
  list(REMOVE_DUPLICATES folders_of_${target})
  foreach(folder IN LISTS folders_of_${target})
    file(CONFIGURE OUTPUT ${joined}/${folder}.cpp CONTENT "${includes_of_${folder}}" @ONLY)
    target_sources(${target} PRIVATE ${joined}/${folder}.cpp)
  endforeach()
endfunction()

# fairfront_optimise_less(TARGET [FOLDER...]) compiles a target, or those of its folders, in two
# thirds of the time. It is for code that waits for GMP, a kernel or a file, and not for its loops.
function(fairfront_optimise_less target)
  set(level $<$<CONFIG:Release>:-O1>)
  if(NOT ARGN)
    target_compile_options(${target} PRIVATE ${level})
  endif()
  foreach(folder IN LISTS ARGN)
    set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/${target}_folders/${folder}.cpp
      PROPERTIES COMPILE_OPTIONS ${level})
  endforeach()
endfunction()

# fairfront_library(NAME FOLDER...) makes fairfront::NAME from the sources in those folders.
function(fairfront_library name)
  list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  add_library(fairfront_${name} STATIC ${sources})
  add_library(fairfront::${name} ALIAS fairfront_${name})
  set_target_properties(fairfront_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_compile_features(fairfront_${name} PUBLIC cxx_std_20)
  target_compile_options(fairfront_${name} PRIVATE -fno-semantic-interposition)
  target_include_directories(fairfront_${name} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
  fairfront_settings(fairfront_${name})
  fairfront_precompile(fairfront_${name})
  fairfront_join_folders(fairfront_${name} ${sources})
endfunction()
