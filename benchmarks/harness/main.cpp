// Checks that the contestants agree on each input, and then times them with Google Benchmark.
//
// usage: PROGRAM [--benchmark_...] INPUT...
//
// An input is a series of files, each after a line with its length in bytes. In an input whose name ends in
// .tokens, a file is the names of its tokens with a blank after each. An input named `damaged` is not timed,
// and its files may be wrong: the contestants must find the same tree or the same first error in each.
#include "harness/contestant.hpp"

#include <benchmark/benchmark.h>
#include <malloc.h>

#include <algorithm>
#include <deque>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

struct contestant {
    std::string name;
    document* (*prepare)(const source&);
};

std::vector<contestant>& contestants() {
    static std::vector<contestant> all;
    return all;
}

/// Keeps a file for as long as the program runs.
source keep(std::string text, bool has_tokens) {
    static std::deque<std::string> texts;
    static std::deque<std::vector<const char*>> lists;
    const std::size_t size = text.size();
    std::string& kept = texts.emplace_back(text.append(64, '\0'));
    std::vector<const char*>& names = lists.emplace_back();
    for (std::size_t start = 0, end = 0; has_tokens && (end = kept.find(' ', start)) < size;
         start = end + 1) {
        kept[end] = '\0';
        names.push_back(&kept[start]);
    }
    return {kept.data(), size, names.data(), names.size()};
}

struct input {
    std::vector<source> files;
    /// The first few, each with a stray bracket at its end.
    std::vector<source> damaged;

    explicit input(const std::filesystem::path& path) {
        const bool has_tokens = path.extension() == ".tokens";
        std::ifstream stream{path, std::ios::binary};
        for (std::size_t size = 0; stream >> size && stream.ignore();) {
            std::string text(size, '\0');
            stream.read(text.data(), static_cast<std::streamsize>(size));
            files.push_back(keep(text, has_tokens));
            if (damaged.size() < 20) damaged.push_back(keep(text + (has_tokens ? "] " : "\n]"), has_tokens));
        }
        if (files.empty()) throw std::runtime_error{"no files in " + path.string()};
    }
};

using documents = std::vector<std::shared_ptr<document>>;

documents prepare(const contestant& entry, const std::vector<source>& files) {
    documents prepared;
    for (const source& file : files) prepared.emplace_back(entry.prepare(file));
    return prepared;
}

checksum parse_and_check(const std::string& name, const documents& all) {
    checksum sum = 0;
    for (std::size_t number = 0; number < all.size(); ++number) {
        if (!all[number]->parse_document())
            throw std::runtime_error{name + " rejects the valid file " + std::to_string(number)};
        sum = mix(sum, all[number]->sum());
        all[number]->release();
    }
    return sum;
}

std::string verdict_of(document& parsed) {
    if (parsed.parse_document()) return "accepted with the tree " + std::to_string(parsed.sum());
    const fault found = parsed.first_fault();
    return found.is_ambiguity ? "ambiguous" : "wrong at token " + std::to_string(found.token);
}

void compare_verdicts(const std::filesystem::path& path) {
    const input given{path};
    std::map<std::string, std::size_t> counts;
    std::size_t disagreements = 0;
    for (std::size_t number = 0; number < given.files.size(); ++number) {
        std::vector<std::string> verdicts;
        for (const contestant& entry : contestants()) {
            verdicts.push_back(verdict_of(*std::unique_ptr<document>{entry.prepare(given.files[number])}));
            if (verdicts.back() == verdicts.front()) continue;
            std::cerr << "damaged file " << number << " is " << verdicts.front() << " for "
                      << contestants().front().name << ", but " << verdicts.back() << " for " << entry.name
                      << '\n';
            ++disagreements;
        }
        ++counts[verdicts.front().substr(0, verdicts.front().find(' '))];
    }
    for (const auto& [verdict, count] : counts)
        std::cerr << count << " damaged files are " << verdict << '\n';
    if (disagreements != 0)
        throw std::runtime_error{std::to_string(disagreements) + " disagreements on damaged files"};
}

void measure(benchmark::State& state, const documents& all) {
    while (state.KeepRunning()) {
        for (const auto& each : all) benchmark::DoNotOptimize(each->parse_document());
        state.PauseTiming();
        for (const auto& each : all) each->release();
        state.ResumeTiming();
    }
}

void add_benchmarks(const std::filesystem::path& path) {
    const input given{path};
    std::vector<checksum> sums;
    for (const contestant& entry : contestants()) {
        const std::string name = path.stem().string() + '/' + entry.name;
        const documents valid = prepare(entry, given.files);
        sums.push_back(parse_and_check(name, valid));
        if (sums.back() != sums.front())
            throw std::runtime_error{name + " disagrees with " + contestants().front().name};
        if (std::ranges::any_of(prepare(entry, given.damaged), &document::parse_document))
            throw std::runtime_error{name + " accepts damaged input"};
        // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): Google Benchmark owns it.
        benchmark::RegisterBenchmark(name.c_str(), measure, valid);
    }
}

} // namespace

bool add_contestant(const char* name, document* (*prepare)(const source&)) {
    contestants().push_back({name, prepare});
    return true;
}

int main(int count, char** arguments) {
    // Freed memory stays in the process, or else page faults would be most of building a tree.
    mallopt(M_TRIM_THRESHOLD, 1 << 30);
    mallopt(M_MMAP_THRESHOLD, 1 << 25);

    benchmark::Initialize(&count, arguments);
    try {
        for (int index = 1; index < count; ++index) {
            const std::filesystem::path path{arguments[index]};
            (path.stem() == "damaged" ? compare_verdicts : add_benchmarks)(path);
        }
    } catch (const std::runtime_error& error) {
        std::cerr << arguments[0] << ": " << error.what() << '\n';
        return 1;
    }
    benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
}
