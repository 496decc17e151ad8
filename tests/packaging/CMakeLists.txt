# A user's project. check.py copies it out of the checkout, and builds it in each of the three ways.
cmake_minimum_required(VERSION 3.21)
project(user LANGUAGES CXX)

if(OWN_MP11)
    add_library(Boost::mp11 INTERFACE IMPORTED)
    target_include_directories(Boost::mp11 INTERFACE ${OWN_MP11})
endif()

if(REPOSITORY)
    include(FetchContent)
    FetchContent_Declare(constlr GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
    FetchContent_MakeAvailable(constlr)
elseif(SUBDIRECTORY)
    add_subdirectory(${SUBDIRECTORY} constlr)
else()
    find_package(constlr ${WANTED_VERSION} REQUIRED)
endif()

add_executable(user main.cpp evaluate.cpp embedded.cpp)
constlr_embed(user words.y)
target_link_libraries(user PRIVATE constlr::constlr)

if(CONSTLR_MODULE)
    add_executable(imports imports.cpp)
    target_link_libraries(imports PRIVATE constlr::module)
    add_executable(imports-alone imports_alone.cpp)
    target_link_libraries(imports-alone PRIVATE constlr::module)
endif()
