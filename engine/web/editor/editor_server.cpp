#include "engine/web/editor/editor_server.hpp"

#include <httplib.h>
#include <unistd.h>

#include <array>
#include <mutex>

#include "codecs/base/error.hpp"
#include "codecs/formats/picture_file.hpp"
#include "engine/assets.hpp"

namespace platen::engine {
namespace {

constexpr const char* loopback = "127.0.0.1";
constexpr std::size_t most_request_bytes = std::size_t{4} << 20;
constexpr std::size_t server_threads = 8;  // a browser holds up to six connections open
constexpr const char* plain_text = "text/plain; charset=utf-8";

enum HttpStatus : int { bad_request = 400, forbidden = 403, not_found = 404, conflict = 409, failed = 500 };

std::string random_token() {
    std::array<std::uint8_t, 16> bytes{};
    if (getentropy(bytes.data(), bytes.size()) != 0) {
        throw codecs::Error(codecs::ErrorKind::unreadable,
                            "the system gives no random numbers for the editor's token");
    }
    return codecs::to_hex(bytes);
}

// Takes as long wherever the first difference lies.
bool starts_with_secret(std::string_view text, std::string_view secret) {
    if (text.size() < secret.size()) return false;
    int difference = 0;
    for (std::size_t n = 0; n < secret.size(); ++n) difference |= text[n] ^ secret[n];
    return difference == 0;
}

void refuse(httplib::Response& response, HttpStatus status, const std::string& why) {
    response.status = status;
    response.set_content(why, plain_text);
}

void send(httplib::Response& response, std::string_view content, const char* type) {
    response.set_content(content.data(), content.size(), type);
}

// Only those that the page sends: some others read files.
std::string page_step(std::string_view step) {
    const std::string_view name = step.substr(0, step.find('='));
    for (const std::string_view allowed : {"chop", "fill", "invert", "autoedit", "trim", "original"}) {
        if (name == allowed) return std::string(step);
    }
    throw codecs::Error(codecs::ErrorKind::usage, "the editor has no step '" + std::string(name) + "'");
}

std::vector<std::string> steps_in(std::string_view body) {
    std::vector<std::string> steps;
    for (std::size_t start = 0; start < body.size();) {
        const std::size_t end = std::min(body.find('\n', start), body.size());
        if (end > start) steps.push_back(page_step(body.substr(start, end - start)));
        start = end + 1;
    }
    return steps;
}

}  // namespace

class EditorServer::Service {
public:
    Service(EditSession& session, int port) : session_(session), root_("/" + random_token() + "/") {
        configure();
        port_ = port == 0 ? http_.bind_to_any_port(loopback) : http_.bind_to_port(loopback, port) ? port : -1;
        if (port_ < 0) {
            throw codecs::Error(
                codecs::ErrorKind::unwritable,
                "cannot listen on port " + std::to_string(port) + "; without --port a free one is taken");
        }
    }

    [[nodiscard]] std::string address() const { return "http://" + host(loopback) + root_; }
    void serve() { http_.listen_after_bind(); }

private:
    using Answer = void (Service::*)(std::string_view, const httplib::Request&, httplib::Response&);

    void configure() {
        // The library's default, SO_REUSEPORT, would let another process take our requests and their token.
        http_.set_socket_options([](socket_t socket) {
            const int yes = 1;
            setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
        });
        http_.new_task_queue = [] { return new httplib::ThreadPool(server_threads); };
        http_.set_payload_max_length(most_request_bytes);
        // One request a connection, so that the unread body of a refused one is never taken for another.
        http_.set_keep_alive_max_count(1);
        http_.set_keep_alive_timeout(1);
        http_.set_default_headers(
            {{"Content-Security-Policy", "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'"},
             {"Referrer-Policy", "same-origin"},
             {"Cross-Origin-Resource-Policy", "same-origin"},
             {"X-Content-Type-Options", "nosniff"},
             {"Cache-Control", "no-store"}});
        http_.set_pre_routing_handler([this](const httplib::Request& request, httplib::Response& response) {
            if (is_welcome(request)) return httplib::Server::HandlerResponse::Unhandled;
            refuse(response, forbidden, "Refused. Open the whole address that 'platen logo edit' printed.");
            return httplib::Server::HandlerResponse::Handled;
        });
        http_.Get(".*",
                  [this](const auto& request, auto& response) { answer(&Service::get, request, response); });
        http_.Post(
            ".*", [this](const auto& request, auto& response) { answer(&Service::post, request, response); });
    }

    [[nodiscard]] std::string host(const std::string& name) const {
        return name + ":" + std::to_string(port_);
    }

    // The Host check defeats a name that has been made to resolve to loopback.
    [[nodiscard]] bool is_welcome(const httplib::Request& request) const {
        const std::string named = request.get_header_value("Host");
        return (named == host(loopback) || named == host("localhost")) &&
               (!request.has_header("Origin") || request.get_header_value("Origin") == "http://" + named) &&
               starts_with_secret(request.path, root_);
    }

    void answer(Answer how, const httplib::Request& request, httplib::Response& response) {
        const std::lock_guard lock(mutex_);
        try {
            (this->*how)(std::string_view(request.path).substr(root_.size()), request, response);
        } catch (const codecs::Error& error) {
            refuse(response, error.kind() == codecs::ErrorKind::usage ? bad_request : failed,
                   error.describe());
        }
    }

    void get(std::string_view path, const httplib::Request& /*request*/, httplib::Response& response) {
        const std::string_view printer = path.substr(path.find('/') + 1);
        const auto send_png = [&](const auto& picture) {
            send(response, codecs::as_text(codecs::encode_png(picture)), "image/png");
        };
        if (path.empty()) return send(response, asset("editor.html"), "text/html; charset=utf-8");
        if (path == "editor.css") return send(response, asset(path), "text/css");
        if (path == "editor.js" || path == "editor_view.js")
            return send(response, asset(path), "text/javascript");
        if (path == "state") return send(response, session_.state(), "application/json");
        if (path == "master") return send_png(session_.logo().pels);
        if (path.starts_with("changes/")) return send_png(session_.changes(printer));
        if (path.starts_with("proof/")) return send_png(session_.proof(printer));
        refuse(response, not_found, "There is no such page.");
    }

    void post(std::string_view path, const httplib::Request& request, httplib::Response& response) {
        if (path == "steps") return session_.apply(steps_in(request.body));
        if (path == "undo") return session_.undo();
        if (path == "redo") return session_.redo();
        if (path == "finish") return http_.stop();
        if (path != "save" && path != "overwrite")
            return refuse(response, not_found, "There is no such action.");
        if (!session_.save(path == "save" ? EditSession::IfChanged::refuse
                                          : EditSession::IfChanged::overwrite)) {
            refuse(response, conflict, "Someone else has changed this logo since you opened it.");
        }
    }

    EditSession& session_;
    std::mutex mutex_;
    std::string root_;
    int port_ = -1;
    httplib::Server http_;
};

EditorServer::EditorServer(EditSession& session, int port)
    : service_(std::make_unique<Service>(session, port)) {}
EditorServer::~EditorServer() = default;

std::string EditorServer::address() const {
    return service_->address();
}

void EditorServer::serve() {
    service_->serve();
}

}  // namespace platen::engine
