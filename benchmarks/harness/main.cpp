// Checks that the contestants agree on each input, and then times them with Google Benchmark.
//
// usage: PROGRAM [--benchmark_...] INPUT...
//
// An input file is a series of documents, each after a line with its length in bytes.
#include "harness/contestant.hpp"

#include <benchmark/benchmark.h>
#include <malloc.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <stdexcept>

namespace {

std::size_t allocation_count = 0;

std::vector<std::string> read_documents(const std::filesystem::path& path) {
    std::ifstream file{path, std::ios::binary};
    std::vector<std::string> documents;
    for (std::size_t size = 0; file >> size && file.ignore();)
        file.read(documents.emplace_back(size, '\0').data(), static_cast<std::streamsize>(size));
    if (documents.empty()) throw std::runtime_error{"no documents in " + path.string()};
    return documents;
}

tally parse_once(const prepared_input& input) {
    tally total = input.parse();
    if (input.clean_up) total.value = mix(total.value, input.clean_up());
    return total;
}

/// The first few documents, each with a stray bracket at its end.
std::vector<std::string> damaged(std::vector<std::string> documents) {
    documents.resize(std::min<std::size_t>(documents.size(), 20));
    for (std::string& document : documents) document += document.ends_with(' ') ? "] " : "\n]";
    return documents;
}

void measure(benchmark::State& state, const prepared_input& input, std::size_t table_bytes) {
    const std::size_t allocations_before = allocation_count;
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(input.parse());
        if (!input.clean_up) continue;
        state.PauseTiming();
        input.clean_up();
        state.ResumeTiming();
    }
    state.counters["allocations"] = {static_cast<double>(allocation_count - allocations_before),
                                     benchmark::Counter::kAvgIterations};
    state.counters["table_bytes"] = static_cast<double>(table_bytes);
}

void add_benchmarks(const std::filesystem::path& path) {
    const std::vector<std::string> documents = read_documents(path);
    const tally first = parse_once(contestants().front().prepare(documents));
    for (const contestant& entry : contestants()) {
        const std::string name = path.stem().string() + '/' + entry.name;
        const prepared_input input = entry.prepare(documents);
        const tally total = parse_once(input);
        if (total.accepted != documents.size()) throw std::runtime_error{name + " rejects valid input"};
        if (total != first) throw std::runtime_error{name + " disagrees with " + contestants().front().name};
        if (parse_once(entry.prepare(damaged(documents))).accepted != 0)
            throw std::runtime_error{name + " accepts damaged input"};
        // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): Google Benchmark owns it.
        benchmark::RegisterBenchmark(name.c_str(), measure, input, entry.table_bytes);
    }
}

} // namespace

std::vector<contestant>& contestants() {
    static std::vector<contestant> all;
    return all;
}

[[gnu::noinline]] void* operator new(std::size_t size) {
    ++allocation_count;
    if (void* const memory = std::malloc(size)) return memory;
    throw std::bad_alloc{};
}

[[gnu::noinline]] void operator delete(void* memory) noexcept {
    std::free(memory);
}

[[gnu::noinline]] void operator delete(void* memory, std::size_t) noexcept {
    std::free(memory);
}

int main(int count, char** arguments) {
    // Freed memory stays in the process, or else page faults would be most of building a tree.
    mallopt(M_TRIM_THRESHOLD, 1 << 30);
    mallopt(M_MMAP_THRESHOLD, 1 << 25);

    benchmark::Initialize(&count, arguments);
    try {
        for (int index = 1; index < count; ++index) add_benchmarks(arguments[index]);
    } catch (const std::runtime_error& error) {
        std::cerr << arguments[0] << ": " << error.what() << '\n';
        return 1;
    }
    benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
}
