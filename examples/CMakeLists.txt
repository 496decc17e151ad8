# The .cpp files of examples/NAME make the program constlr-NAME.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.cpp)
find_program(CONSTLR_FLEX flex)
if(NOT CONSTLR_FLEX)
    list(FILTER sources EXCLUDE REGEX ^flex/)
endif()
foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH name)
    if(NOT TARGET constlr-${name})
        add_executable(constlr-${name})
        target_link_libraries(constlr-${name} PRIVATE constlr-development)
        target_include_directories(constlr-${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
    endif()
    target_sources(constlr-${name} PRIVATE ${source})
endforeach()

if(CONSTLR_INSTALL)
    # Only if it has been built, so that the headers can be installed without compiling anything.
    install(TARGETS constlr-explain OPTIONAL)
endif()

if(CONSTLR_FLEX)
    add_custom_command(OUTPUT scanner.cpp DEPENDS flex/scanner.l VERBATIM
        COMMAND ${CONSTLR_FLEX} -o scanner.cpp ${CMAKE_CURRENT_SOURCE_DIR}/flex/scanner.l)
    # A target of its own, since flex's code is not for our warnings.
    add_library(flex-scanner OBJECT ${CMAKE_CURRENT_BINARY_DIR}/scanner.cpp)
    target_include_directories(flex-scanner PRIVATE flex)
    target_link_libraries(constlr-flex PRIVATE flex-scanner)
endif()
