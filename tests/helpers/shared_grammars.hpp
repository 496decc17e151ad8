// The grammars of the shared data folder, and the published facts about them.
#pragma once

#include <fstream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

namespace helpers {

/// The bytes of a file; none if it does not exist.
inline std::string file_contents(const std::string& path) {
    std::ostringstream contents;
    contents << std::ifstream{path, std::ios::binary}.rdbuf();
    return contents.str();
}

struct known_grammar {
    std::string name;
    std::string text;
    /// By column of facts.tsv. Unknown facts are left out.
    std::map<std::string, int> facts;
};

/// The rows of `folder/facts.tsv`; none if the shared data is not there.
inline std::vector<known_grammar> known_grammars(const std::string& folder) {
    const std::string path = CONSTLR_SHARED_DIR "/" + folder + "/";
    std::istringstream table{file_contents(path + "facts.tsv")};
    std::string header;
    std::getline(table, header);
    std::vector<known_grammar> grammars;
    for (std::string name; table >> name;) {
        grammars.push_back({name, file_contents((path + name).append(".y")), {}});
        std::istringstream columns{header.substr(header.find('\t'))};
        for (std::string column, value; columns >> column && table >> value;)
            if (value != "-") grammars.back().facts[column] = std::stoi(value);
    }
    return grammars;
}

} // namespace helpers
