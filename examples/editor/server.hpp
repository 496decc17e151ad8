// What the server does with each message.
#pragma once

#include "../json/grammar.hpp"
#include "document.hpp"
#include "messages.hpp"
#include "transport.hpp"

#include <map>
#include <string>
#include <string_view>

namespace editor {

class server {
public:
    /// Serves until the client sends `exit` or the input ends. Says whether `shutdown` came before that.
    bool run() {
        while (!exits_) {
            const auto body = read_message();
            if (!body) break;
            receive(*body);
        }
        return phase_ == phase::shut_down;
    }

private:
    enum class phase { starting, serving, shut_down };

    void receive(std::string_view body) {
        const auto message = constlr::parse<json::grammar>(body, constlr::max_errors{1});
        if (!message) return refuse("null", {error_code::parse_error, constlr::describe(message.error())});

        const json::value* const id = find(*message, "id");
        const json::value* const method = find(*message, "method");
        if (id != nullptr && !id->get<json::number>() && !id->get<std::string>())
            return refuse("null", {error_code::invalid_request, "an id must be a number or a string"});
        const json_text id_text = id != nullptr ? json::to_text(*id) : "null";
        if (method == nullptr || !method->get<std::string>())
            return refuse(id_text,
                          {error_code::invalid_request, "a message must be an object with a method"});

        try {
            if (id == nullptr) return take_notice(*method->get<std::string>(), *message);
            const json_text result = answer(*method->get<std::string>(), *message);
            write_message(object({{"jsonrpc", version}, {"id", id_text}, {"result", result}}));
        } catch (const refusal& problem) {
            if (id != nullptr) return refuse(id_text, problem);
            // A notification gets no response, but the client keeps a log.
            notify("window/logMessage", object({{"type", "1"}, {"message", json::quoted(problem.cause)}}));
        }
    }

    json_text answer(const std::string& method, const json::value& request) {
        if (phase_ == phase::shut_down) throw refusal{error_code::invalid_request, "the server is shut down"};
        if (method == "initialize") return initialize();
        if (phase_ == phase::starting)
            throw refusal{error_code::server_not_initialized, "send initialize first"};
        if (method == "shutdown") {
            phase_ = phase::shut_down;
            return "null";
        }
        if (method == "textDocument/documentSymbol") return opened(required(request, "params")).outline();
        if (method == "textDocument/completion") {
            const json::value& params = required(request, "params");
            const json::value& cursor = required(params, "position");
            return opened(params).completions({count_in(cursor, "line"), count_in(cursor, "character")});
        }
        throw refusal{error_code::method_not_found, "there is no method " + json::quoted(method)};
    }

    /// The protocol lets a server ignore the notifications that it does not know.
    void take_notice(const std::string& method, const json::value& notification) {
        exits_ = method == "exit";
        if (phase_ != phase::serving) return;
        if (method == "textDocument/didOpen") open(required(notification, "params"));
        if (method == "textDocument/didChange") change(required(notification, "params"));
        if (method == "textDocument/didClose") close(required(notification, "params"));
    }

    json_text initialize() {
        if (phase_ != phase::starting) throw refusal{error_code::invalid_request, "initialize came twice"};
        phase_ = phase::serving;
        constexpr const char* whole_texts = "1";
        return object({{"capabilities", object({{"textDocumentSync",
                                                 object({{"openClose", "true"}, {"change", whole_texts}})},
                                                {"documentSymbolProvider", "true"},
                                                {"completionProvider", object({})}})},
                       {"serverInfo", object({{"name", json::quoted("constlr-editor")}})}});
    }

    void open(const json::value& params) {
        set_text(uri_in(params), string_in(required(params, "textDocument"), "text"));
    }

    void change(const json::value& params) {
        opened(params);
        const json::array& changes = *required<json::array>(params, "contentChanges").get<json::array>();
        if (changes.empty()) return;
        if (find(changes.back(), "range") != nullptr)
            throw refusal{error_code::invalid_params, "a change must have the whole text, and no range"};
        set_text(uri_in(params), string_in(changes.back(), "text"));
    }

    void close(const json::value& params) {
        documents_.erase(uri_in(params));
        publish(uri_in(params), array(""));
    }

    void set_text(const std::string& uri, const std::string& text) {
        documents_.erase(uri);
        publish(uri, documents_.try_emplace(uri, text).first->second.diagnostics());
    }

    const document& opened(const json::value& params) {
        const auto found = documents_.find(uri_in(params));
        if (found != documents_.end()) return found->second;
        throw refusal{error_code::invalid_params, json::quoted(uri_in(params)) + " is not open"};
    }

    static const std::string& uri_in(const json::value& params) {
        return string_in(required(params, "textDocument"), "uri");
    }

    static void publish(const std::string& uri, const json_text& diagnostics) {
        notify("textDocument/publishDiagnostics",
               object({{"uri", json::quoted(uri)}, {"diagnostics", diagnostics}}));
    }

    static void notify(std::string_view method, const json_text& params) {
        write_message(object({{"jsonrpc", version}, {"method", json::quoted(method)}, {"params", params}}));
    }

    static void refuse(const json_text& id, const refusal& problem) {
        const json_text error = object({{"code", std::to_string(static_cast<int>(problem.code))},
                                        {"message", json::quoted(problem.cause)}});
        write_message(object({{"jsonrpc", version}, {"id", id}, {"error", error}}));
    }

    static constexpr const char* version = R"("2.0")";

    phase phase_ = phase::starting;
    bool exits_ = false;
    std::map<std::string, document> documents_;
};

} // namespace editor
