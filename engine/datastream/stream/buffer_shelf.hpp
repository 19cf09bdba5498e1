// Buffers that come back for reuse when their last holder lets go. Thread-safe; a buffer may outlive it.
#pragma once

#include <memory>

#include "codecs/base/bytes.hpp"

namespace platen::engine {

class BufferShelf {
public:
    BufferShelf();

    /// The buffer that came back last, with its old content; or else an empty one.
    [[nodiscard]] std::shared_ptr<codecs::Bytes> take() const;

private:
    struct Stock;
    std::shared_ptr<Stock> stock_;
};

}  // namespace platen::engine
