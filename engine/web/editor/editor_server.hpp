// Serves the logo editor's page on 127.0.0.1. Every address starts with a random token; a request without it,
// for another host name or from another origin is refused, since any web page can send requests to loopback.
#pragma once

#include <memory>
#include <string>

#include "engine/web/editor/edit_session.hpp"

namespace platen::engine {

class EditorServer {
public:
    /// Takes `port`, or any free one for 0; throws Error (unwritable). The caller keeps `session` alive.
    EditorServer(EditSession& session, int port);
    ~EditorServer();
    EditorServer(const EditorServer&) = delete;
    EditorServer& operator=(const EditorServer&) = delete;

    /// "http://127.0.0.1:PORT/TOKEN/"
    [[nodiscard]] std::string address() const;
    /// Answers requests until the page asks to finish.
    void serve();

private:
    class Service;
    std::unique_ptr<Service> service_;
};

}  // namespace platen::engine
