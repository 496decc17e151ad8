# constlr_bison_target(NAME INPUT OUTPUT [DEFINES_FILE HEADER]) stands in for FindBISON's bison_target, and sets
# the same variables. OUTPUT is C++, whatever its extension, and its target must link constlr::constlr.
function(constlr_bison_target name input output)
    cmake_parse_arguments(PARSE_ARGV 3 given "" "DEFINES_FILE" "")
    if(given_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "constlr_bison_target does not take ${given_UNPARSED_ARGUMENTS}; "
                            "write Bison's options as directives in ${input}")
    endif()
    cmake_path(ABSOLUTE_PATH input NORMALIZE)
    cmake_path(ABSOLUTE_PATH output BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" NORMALIZE)
    if(given_DEFINES_FILE)
        cmake_path(ABSOLUTE_PATH given_DEFINES_FILE BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" OUTPUT_VARIABLE header)
    else()
        # As in Bison: .c gives .h, .cc gives .hh, and .cpp gives .hpp.
        cmake_path(GET output EXTENSION LAST_ONLY extension)
        string(REPLACE "c" "h" extension "${extension}")
        cmake_path(REPLACE_EXTENSION output LAST_ONLY "${extension}" OUTPUT_VARIABLE header)
    endif()

    set(converter constlr-explain)
    if(NOT TARGET constlr-explain)
        find_program(CONSTLR_EXPLAIN constlr-explain HINTS "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../../../bin" REQUIRED)
        set(converter "${CONSTLR_EXPLAIN}")
    endif()
    add_custom_command(OUTPUT "${output}" "${header}" DEPENDS "${input}" "${converter}" VERBATIM
        COMMAND "${converter}" "${input}" --format header > "${header}"
        COMMAND "${converter}" "${input}" --format yyparse > "${output}")
    set_source_files_properties("${output}" PROPERTIES LANGUAGE CXX)

    set(BISON_${name}_DEFINED TRUE PARENT_SCOPE)
    set(BISON_${name}_INPUT "${input}" PARENT_SCOPE)
    set(BISON_${name}_OUTPUT_SOURCE "${output}" PARENT_SCOPE)
    set(BISON_${name}_OUTPUT_HEADER "${header}" PARENT_SCOPE)
    set(BISON_${name}_OUTPUTS "${output}" "${header}" PARENT_SCOPE)
endfunction()
